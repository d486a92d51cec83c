// Expressions as values: the code that leaves one in a register.
#include "tm/program/lowering.h"

enum { MOST_DIRECT_CHOICES = 64 };

// ---- Cells

Symbol symbol_for(const Scope *scope, const char *character) {
  return alphabet_find(
      &scope->writer->machine->work,
      format(scope->writer->code.arena, "'%.*s'", (int)utf8_width(character), character));
}

SymbolSet symbols_of(const Scope *scope, Type type) {
  const Machine *machine = scope->writer->machine;
  bool *set = NEW_ARRAY(scope->writer->code.arena, bool, machine->work.names.count);
  for (size_t i = 0; i < blank_symbol(machine); i++)
    set[i] = type == TYPE_BOOLEAN ? i <= DIGIT_1 : i >= FIRST_CHARACTER;
  return set;
}

void jump_if_holds(const Scope *scope, Register cell, Symbol symbol, Label label) {
  Writer *writer = scope->writer;
  EMIT(writer, CASE, .a = cell,
       .set = one_or_rest(writer->code.arena, &writer->machine->work, symbol, false),
       .other = label);
}

Register register_for(Scope *scope, Type type) {
  return new_register(scope->writer, type == TYPE_INTEGER);
}

void transfer(Scope *scope, Register to, Register from, Type type) {
  if (to == from) return;
  if (type == TYPE_INTEGER)
    EMIT(scope->writer, COPY, .a = to, .b = from);
  else
    EMIT(scope->writer, MOVE, .a = to, .b = from, .set = symbols_of(scope, type));
}

// ---- Types

Type checked_type(const Scope *scope, const Expression *expression, Type wanted) {
  Arena *arena = scope->writer->code.arena;
  Type type = type_of(scope->typing, expression);
  if (expression->kind == IS_TEXT && utf8_length(expression->text) != 1)
    fail(arena, STATUS_BAD_INPUT, expression->place,
         "a text is one character, except after `in` and in output(): there is no string building, "
         "since that would not be log-space");
  if (!type || type == TYPE_MIXED)
    fail(arena, STATUS_BAD_INPUT, expression->place,
         "this has %s, where one type of value is needed", type_name(type));
  if (wanted && common_type(type, wanted) != wanted)
    fail(arena, STATUS_BAD_INPUT, expression->place, "this is %s, and %s is needed here%s",
         type_name(type), type_name(wanted),
         type == TYPE_CHARACTER ? "; int(c) gives a digit's value, and there is no string "
                                  "building, since that would not be log-space"
                                : "");
  return type;
}

// ---- Values

static void compute_truth(Scope *scope, const Expression *expression, Register target, Type type) {
  Writer *writer = scope->writer;
  Label outcomes[] = {new_label(writer), new_label(writer)}, done = new_label(writer);
  branch_on(scope, expression, outcomes[1], outcomes[0]);
  for (int truth = 0; truth < 2; truth++) {
    place_label(writer, outcomes[truth]);
    put(writer, (Instruction){type == TYPE_INTEGER ? OP_CONSTANT : OP_SET, target, .number = truth,
                              .next = done});
  }
  place_label(writer, done);
}

// `a and b`, `a or b`, and `b if a else c`
static void compute_either(Scope *scope, const Expression *expression, Register target, Type type) {
  Writer *writer = scope->writer;
  Label first = new_label(writer), last = new_label(writer), done = new_label(writer);
  if (expression->kind == IS_CONDITIONAL) {
    branch_on(scope, part(expression, 0), first, last);
    place_label(writer, first);
    compute(scope, part(expression, 1), target, type);
    jump(writer, done);
  } else {
    compute(scope, part(expression, 0), target, type);
    branch_on_value(scope, target, type, expression->kind == IS_AND ? last : done,
                    expression->kind == IS_AND ? done : last);
  }
  place_label(writer, last);
  compute(scope, TOP(expression->parts), target, type);
  place_label(writer, done);
}

static void compute_extreme(Scope *scope, const Expression *expression, Register target,
                            Type type) {
  compute(scope, part(expression, 0), target, type);
  for (size_t i = 1; i < expression->parts.count; i++) {
    Label better = new_label(scope->writer), done = new_label(scope->writer);
    Register other = value_of(scope, part(expression, i), type);
    branch_on_order(scope, type, other, target, expression->kind == IS_MIN ? LESS : GREATER, better,
                    done);
    place_label(scope->writer, better);
    transfer(scope, target, other, type);
    place_label(scope->writer, done);
  }
}

static void compute_letter(Scope *scope, const Expression *expression, Register target) {
  Writer *writer = scope->writer;
  Register index = new_register(writer, true);
  Label outside = fault_label(writer, FAULT_INDEX, expression->place), from_end = new_label(writer),
        inside = new_label(writer), found = new_label(writer);
  compute(scope, part(expression, 0), index, TYPE_INTEGER);
  writer->place = expression->place;
  jump_if_negative(writer, index, from_end);
  jump(writer, found);
  place_label(writer, from_end);
  EMIT(writer, COMPARE, .a = index, .b = LENGTH_REGISTER, .other = inside, .next = inside,
       .greater = outside);
  place_label(writer, inside);
  EMIT(writer, SUBTRACT, .a = index, .b = LENGTH_REGISTER, .number = 1);
  place_label(writer, found);
  seek(writer, index, outside);
  EMIT(writer, READ, .a = target);
}

static void compute_digit(Scope *scope, const Expression *call, Register target) {
  Writer *writer = scope->writer;
  Register cell = value_of(scope, part(call, 0), TYPE_CHARACTER);
  Label done = new_label(writer);
  for (const char *digit = "0123456789"; *digit; digit++) {
    if (symbol_for(scope, digit) == NO_SYMBOL) continue;
    Label found = new_label(writer), further = new_label(writer);
    jump_if_holds(scope, cell, symbol_for(scope, digit), found);
    jump(writer, further);
    place_label(writer, found);
    EMIT(writer, CONSTANT, .a = target, .number = *digit - '0', .next = done);
    place_label(writer, further);
  }
  jump(writer, fault_label(writer, FAULT_NO_DIGIT, call->place));
  place_label(writer, done);
}

static void compute_choice(Scope *scope, const Expression *call, Register target) {
  Writer *writer = scope->writer;
  const Expression *bound = part(call, 0);
  if (bound->kind != IS_INTEGER || bound->number < 1 || bound->number > MOST_DIRECT_CHOICES) {
    Register among = value_of(scope, bound, TYPE_INTEGER);
    writer->place = call->place;
    choose_below(writer, target, among, call->kind == IS_RANDOM);
    return;
  }
  Instruction choice = {.operation = OP_CHOOSE};
  for (int64_t i = 0; i < bound->number; i++)
    PUSH(writer->code.arena, choice.choices, new_label(writer));
  put(writer, choice);
  Label done = new_label(writer);
  EACH (label, choice.choices) {
    place_label(writer, *label);
    EMIT(writer, CONSTANT, .a = target, .number = label - choice.choices.items, .next = done);
  }
  place_label(writer, done);
}

void compute_in_place(Scope *scope, const Expression *sum, Register target) {
  Register other = is_number(part(sum, 1), 1) ? 0 : value_of(scope, part(sum, 1), TYPE_INTEGER);
  scope->writer->place = sum->place;
  if (other)
    add_to(scope->writer, target, other, sum->kind == IS_DIFFERENCE);
  else
    add_one(scope->writer, target, sum->kind == IS_DIFFERENCE);
}

static void compute_product_or_division(Scope *scope, const Expression *expression,
                                        Register target) {
  Writer *writer = scope->writer;
  if (expression->kind != IS_PRODUCT && is_number(part(expression, 1), 2)) {
    compute(scope, part(expression, 0), target, TYPE_INTEGER);
    halve(writer, target, expression->kind == IS_REMAINDER);
    return;
  }
  Register left = value_of(scope, part(expression, 0), TYPE_INTEGER),
           right = value_of(scope, part(expression, 1), TYPE_INTEGER);
  Register unwanted = new_register(writer, true);
  writer->place = expression->place;
  if (expression->kind == IS_PRODUCT)
    multiply(writer, target, left, right);
  else if (expression->kind == IS_QUOTIENT)
    divide(writer, target, unwanted, left, right);
  else
    divide(writer, unwanted, target, left, right);
}

Register value_of(Scope *scope, const Expression *expression, Type type) {
  bool is_stored = checked_type(scope, expression, type) == type &&
                   (expression->kind == IS_NAME || expression->kind == IS_LENGTH);
  if (!is_stored) {
    Register target = register_for(scope, type);
    compute(scope, expression, target, type);
    return target;
  }
  if (expression->kind == IS_LENGTH) return LENGTH_REGISTER;
  const Variable *variable = variable_of(scope, expression);
  if (variable->is_assigned)
    jump_if_holds(scope, variable->is_assigned, DIGIT_0,
                  fault_label(scope->writer, FAULT_UNASSIGNED, expression->place));
  return variable->value;
}

void compute(Scope *scope, const Expression *expression, Register target, Type type) {
  Writer *writer = scope->writer;
  Type own = checked_type(scope, expression, type);
  bool is_stored = own == type && (expression->kind == IS_NAME || expression->kind == IS_CALL);
  writer->place = expression->place;
  if (own == TYPE_BOOLEAN && !is_stored) {
    bool is_extreme = expression->kind == IS_MIN || expression->kind == IS_MAX;
    (is_extreme ? compute_extreme : compute_truth)(scope, expression, target, type);
    return;
  }
  switch (expression->kind) {
  case IS_INTEGER: load_constant(writer, target, expression->number); break;
  case IS_TEXT:
    EMIT(writer, SET, .a = target, .number = symbol_for(scope, expression->text));
    break;
  case IS_NAME:
  case IS_LENGTH: transfer(scope, target, value_of(scope, expression, type), type); break;
  case IS_INDEX: compute_letter(scope, expression, target); break;
  case IS_SUM:
  case IS_DIFFERENCE:
    compute(scope, part(expression, 0), target, TYPE_INTEGER);
    compute_in_place(scope, expression, target);
    break;
  case IS_AND:
  case IS_OR:
  case IS_CONDITIONAL: compute_either(scope, expression, target, type); break;
  case IS_MIN:
  case IS_MAX: compute_extreme(scope, expression, target, type); break;
  case IS_NEGATION:
  case IS_ABS:
    compute(scope, part(expression, 0), target, TYPE_INTEGER);
    if (expression->kind == IS_NEGATION)
      negate(writer, target);
    else
      EMIT(writer, SIGN, .a = target, .number = SIGN_PLUS);
    break;
  case IS_INT:
    if (type_of(scope->typing, part(expression, 0)) == TYPE_CHARACTER)
      compute_digit(scope, expression, target);
    else
      compute(scope, part(expression, 0), target, TYPE_INTEGER);
    break;
  case IS_GUESS:
  case IS_RANDOM: compute_choice(scope, expression, target); break;
  case IS_CALL: lower_call(scope, expression, target); break;
  default: compute_product_or_division(scope, expression, target);
  }
}

static void write_out(Scope *scope, const Expression *call) {
  Writer *writer = scope->writer;
  const Expression *argument = part(call, 0);
  Label unknown = fault_label(writer, FAULT_OUTPUT, call->place);
  Register cell = argument->kind == IS_TEXT ? new_register(writer, false)
                                            : value_of(scope, argument, TYPE_CHARACTER);
  if (argument->kind != IS_TEXT) EMIT(writer, OUTPUT, .a = cell, .other = unknown);
  for (const char *at = argument->kind == IS_TEXT ? argument->text : ""; *at;
       at += utf8_width(at)) {
    if (!map_get(&writer->machine->output.symbols, at, utf8_width(at)))
      fail(writer->code.arena, STATUS_BAD_INPUT, argument->place,
           "'%.*s' is not in the alphabet of the output", (int)utf8_width(at), at);
    EMIT(writer, SET, .a = cell, .number = symbol_for(scope, at));
    EMIT(writer, OUTPUT, .a = cell);
  }
}

void compute_for_effect(Scope *scope, const Expression *expression) {
  if (expression->kind == IS_OUTPUT) {
    write_out(scope, expression);
  } else if (expression->kind == IS_CALL) {
    lower_call(scope, expression, 0);
  } else {
    Label done = new_label(scope->writer);
    branch_on(scope, expression, done, done);
    place_label(scope->writer, done);
  }
}
