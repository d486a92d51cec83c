// Statements and calls.
#include "tm/program/lowering.h"

static void lower_suite(Scope *scope, Suite suite);

static Type type_of_target(const Scope *scope, const Expression *target, Type assigned) {
  Type type = scope->typing->variables[target->slot];
  if (type != assigned && assigned && assigned != TYPE_MIXED)
    fail(scope->writer->code.arena, STATUS_BAD_INPUT, target->place,
         "'%s' is %s, and this gives it %s; a variable keeps one type", target->text,
         type_name(type), type_name(assigned));
  return type;
}

static void mark_assigned(Scope *scope, const Expression *target) {
  Register flag = variable_of(scope, target)->is_assigned;
  if (flag) EMIT(scope->writer, SET, .a = flag, .number = DIGIT_1);
}

// Returns whether the value could go straight to its one variable.
static bool assign_directly(Scope *scope, const Expression *target, const Expression *value) {
  Type type = type_of_target(scope, target, type_of(scope->typing, value));
  Register variable = variable_of(scope, target)->value;
  bool updates = (value->kind == IS_SUM || value->kind == IS_DIFFERENCE) &&
                 value->parts.items[0]->kind == IS_NAME && may_read(value->parts.items[0], target);
  if (may_read(updates ? value->parts.items[1] : value, target)) return false;
  if (updates)
    compute_in_place(scope, value, value_of(scope, value->parts.items[0], type));
  else
    compute(scope, value, variable, type);
  mark_assigned(scope, target);
  return true;
}

static void lower_assignment(Scope *scope, const Statement *statement) {
  Expressions targets = statement->targets, values = statement->values;
  if (targets.count == 1 && assign_directly(scope, targets.items[0], values.items[0])) return;
  Register *held = NEW_ARRAY(scope->writer->code.arena, Register, values.count);
  for (size_t i = 0; i < values.count; i++) {
    Type type = type_of(scope->typing, values.items[i]);
    compute(scope, values.items[i], held[i] = register_for(scope, type), type);
  }
  for (size_t i = 0; values.count && i < targets.count; i++) {
    Type type = type_of_target(scope, targets.items[i],
                               type_of(scope->typing, values.items[i % values.count]));
    transfer(scope, variable_of(scope, targets.items[i])->value, held[i % values.count], type);
    mark_assigned(scope, targets.items[i]);
  }
}

// ---- Loops

// It ends at the place where the loop goes on.
static void lower_body(Scope *scope, const Statement *loop, Label done) {
  Scope inside = *scope;
  inside.on_break = done;
  inside.on_continue = new_label(scope->writer);
  EACH (target, loop->targets) mark_assigned(scope, *target);
  lower_suite(&inside, loop->body);
  scope->writer->place = loop->place;
  place_label(scope->writer, inside.on_continue);
}

// As it was when the loop began.
static Register fixed_value(Scope *scope, const Statement *loop, const Expression *expression) {
  Register value = value_of(scope, expression, TYPE_INTEGER);
  bool may_change = expression->kind == IS_NAME && expression->owner == scope->typing->function &&
                    (suite_assigns(loop->body, expression->slot) ||
                     expression->slot == loop->targets.items[0]->slot);
  return may_change ? copy_of(scope->writer, value) : value;
}

static void lower_range(Scope *scope, const Statement *loop, Label again, Label body, Label done) {
  Writer *writer = scope->writer;
  const Expression *target = loop->targets.items[0], *given_step = loop->values.items[2];
  type_of_target(scope, target, TYPE_INTEGER);
  Register variable = variable_of(scope, target)->value;
  Register counter = is_loop_counter(scope->script, target) ? variable : new_register(writer, true);
  int64_t fixed_step = given_step->kind == IS_INTEGER ? given_step->number : 0;
  compute(scope, loop->values.items[0], counter, TYPE_INTEGER);
  Register stop = fixed_value(scope, loop, loop->values.items[1]);
  Register step = fixed_step == 1 || fixed_step == -1 ? 0 : fixed_value(scope, loop, given_step);
  writer->place = loop->place;
  if (!fixed_step)
    EMIT(writer, ZERO, .a = step, .other = fault_label(writer, FAULT_NO_STEP, loop->place));

  Label downwards = new_label(writer);
  place_label(writer, again);
  if (!fixed_step) jump_if_negative(writer, step, downwards);
  if (fixed_step >= 0) compare_integers(writer, counter, stop, body, done, done);
  place_label(writer, downwards);
  compare_integers(writer, counter, stop, done, done, body);
  place_label(writer, body);
  transfer(scope, variable, counter, TYPE_INTEGER);
  lower_body(scope, loop, done);
  if (step)
    add_to(writer, counter, step, false);
  else
    add_one(writer, counter, fixed_step < 0);
}

// If nothing in the body moves the input head, that is all the counter there is.
static void lower_word_loop(Scope *scope, const Statement *loop, Label again, Label done) {
  Writer *writer = scope->writer;
  type_of_target(scope, loop->targets.items[0], TYPE_CHARACTER);
  bool wanders = suite_reads_word(loop->body);
  Register index = wanders ? new_register(writer, true) : writer->position;
  if (!wanders) EMIT(writer, REWIND, .number = 0);
  load_constant(writer, index, 0);
  place_label(writer, again);
  if (wanders)
    seek(writer, index, done);
  else
    EMIT(writer, AT_END, .other = done);
  EMIT(writer, READ, .a = variable_of(scope, loop->targets.items[0])->value);
  lower_body(scope, loop, done);
  if (!wanders) EMIT(writer, STEP, .number = MOVE_RIGHT);
  EMIT(writer, RAISE, .a = index);
}

static void lower_loop(Scope *scope, const Statement *loop) {
  Writer *writer = scope->writer;
  Label again = new_label(writer), body = new_label(writer), done = new_label(writer);
  if (loop->kind == DO_FOR_RANGE) {
    lower_range(scope, loop, again, body, done);
  } else if (loop->kind == DO_FOR_WORD) {
    lower_word_loop(scope, loop, again, done);
  } else {
    place_label(writer, again);
    branch_on(scope, loop->values.items[0], body, done);
    place_label(writer, body);
    lower_body(scope, loop, done);
  }
  jump(writer, again);
  place_label(writer, done);
}

// ---- The other statements

static void lower_if(Scope *scope, const Statement *statement) {
  Writer *writer = scope->writer;
  Label yes = new_label(writer), no = new_label(writer), done = new_label(writer);
  branch_on(scope, statement->values.items[0], yes, no);
  place_label(writer, yes);
  lower_suite(scope, statement->body);
  jump(writer, done);
  place_label(writer, no);
  lower_suite(scope, statement->otherwise);
  place_label(writer, done);
}

static void leave_without_value(Scope *scope) {
  bool needs_value = scope->result || !scope->on_return;
  jump(scope->writer,
       needs_value ? fault_label(scope->writer, FAULT_NO_RETURN, scope->typing->function->end)
                   : scope->on_return);
}

static void lower_return(Scope *scope, const Statement *statement) {
  Writer *writer = scope->writer;
  const Expression *value = statement->values.count ? statement->values.items[0] : NULL;
  if (!value) {
    leave_without_value(scope);
  } else if (scope->result) {
    compute(scope, value, scope->result, scope->typing->result);
    jump(writer, scope->on_return);
  } else {
    Label outcomes[] = {new_label(writer), new_label(writer)};
    branch_on(scope, value, outcomes[1], outcomes[0]);
    for (int truth = 0; truth < 2; truth++) {
      place_label(writer, outcomes[truth]);
      if (scope->on_return)
        jump(writer, scope->on_return);
      else
        EMIT(writer, HALT, .number = truth);
    }
  }
}

static void lower_suite(Scope *scope, Suite suite) {
  EACH (each, suite) {
    const Statement *statement = *each;
    scope->writer->place = statement->place;
    switch (statement->kind) {
    case DO_ASSIGN: lower_assignment(scope, statement); break;
    case DO_EVALUATE: compute_for_effect(scope, statement->values.items[0]); break;
    case DO_IF: lower_if(scope, statement); break;
    case DO_BREAK: jump(scope->writer, scope->on_break); break;
    case DO_CONTINUE: jump(scope->writer, scope->on_continue); break;
    case DO_PASS: break;
    case DO_RETURN: lower_return(scope, statement); break;
    default: lower_loop(scope, statement);
    }
  }
}

// ---- Functions

// The parameters hold their arguments. One that is never assigned can stay in the caller's
// register.
static void lower_function(Scope *scope) {
  Writer *writer = scope->writer;
  const Function *function = scope->typing->function;
  for (size_t slot = 0; slot < function->variables.count; slot++) {
    Variable *variable = &scope->variables[slot];
    Register argument = variable->value;
    if (argument && !suite_assigns(function->body, slot)) continue;
    variable->value = register_for(scope, scope->typing->variables[slot]);
    if (argument) {
      transfer(scope, variable->value, argument, scope->typing->variables[slot]);
      continue;
    }
    variable->is_assigned = new_register(writer, false);
    TOP(writer->code.registers).tells_assignment = true;
    EMIT(writer, SET, .a = variable->is_assigned, .number = DIGIT_0);
    EMIT(writer, FORGET, .a = variable->value);
  }
  lower_suite(scope, function->body);
  leave_without_value(scope);
}

void lower_call(Scope *scope, const Expression *call, Register result) {
  Writer *writer = scope->writer;
  Scope inner = {writer,
                 scope->script,
                 type_call(scope->typing, call),
                 NEW_ARRAY(writer->code.arena, Variable, call->owner->variables.count),
                 scope->top_level,
                 result,
                 .on_return = new_label(writer)};
  for (size_t i = 0; i < call->parts.count; i++)
    inner.variables[i].value = value_of(scope, call->parts.items[i], inner.typing->variables[i]);
  lower_function(&inner);
  place_label(writer, inner.on_return);
}

Code lower_program(Arena *arena, const Script *script, const Machine *machine) {
  Writer writer = {{.arena = arena}, machine, .place = script->main.place, .faults.arena = arena};
  // The first label and the first register stand for none.
  new_label(&writer);
  new_register(&writer, false);
  Scope scope = {&writer, script, type_program(arena, script),
                 NEW_ARRAY(arena, Variable, script->main.variables.count), .top_level = &scope};
  scope.variables[SLOT_OF_N].value = new_register(&writer, true);
  writer.here = writer.code.start = new_label(&writer);
  writer.position = copy_of(&writer, LENGTH_REGISTER); // where counting the word has left it
  lower_function(&scope);
  return writer.code;
}
