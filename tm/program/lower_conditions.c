// Expressions as conditions: the code that jumps one way or the other.
#include "tm/program/lowering.h"

void branch_on_order(Scope *scope, Type type, Register a, Register b, uint8_t relation, Label yes,
                     Label no) {
  Label less = relation & LESS ? yes : no, equal = relation & EQUAL ? yes : no,
        greater = relation & GREATER ? yes : no;
  if (a == b)
    jump(scope->writer, equal);
  else if (type == TYPE_INTEGER)
    compare_integers(scope->writer, a, b, less, equal, greater);
  else
    EMIT(scope->writer, ORDER, .a = a, .b = b, .set = symbols_of(scope, type), .other = less,
         .next = equal, .greater = greater);
}

static void branch_on_chain(Scope *scope, const Expression *chain, Label yes, Label no) {
  Type type = TYPE_UNKNOWN;
  EACH (each, chain->parts) type = common_type(type, checked_type(scope, *each, TYPE_UNKNOWN));
  if (type == TYPE_MIXED)
    fail(scope->writer->code.arena, STATUS_BAD_INPUT, chain->place,
         "this compares a character with a number; write '1' for the character, or int(c) for its "
         "value");
  Register left = value_of(scope, part(chain, 0), type);
  for (size_t i = 1; i < chain->parts.count; i++) {
    bool is_last = i + 1 == chain->parts.count;
    Register right =
        is_last && is_number(part(chain, i), 0) ? 0 : value_of(scope, part(chain, i), type);
    Label holds = is_last ? yes : new_label(scope->writer);
    branch_on_order(scope, type, left, right, chain->relations.items[i - 1], holds, no);
    if (!is_last) place_label(scope->writer, holds);
    left = right;
  }
}

static void branch_on_membership(Scope *scope, const Expression *test, Label yes, Label no) {
  Writer *writer = scope->writer;
  bool *set = NEW_ARRAY(writer->code.arena, bool, writer->machine->work.names.count);
  for (const char *at = test->text; *at; at += utf8_width(at))
    if (symbol_for(scope, at) != NO_SYMBOL) set[symbol_for(scope, at)] = true;
  Register cell = value_of(scope, part(test, 0), TYPE_CHARACTER);
  if (memchr(set, true, writer->machine->work.names.count))
    EMIT(writer, CASE, .a = cell, .set = set, .other = yes);
  jump(writer, no);
}

void branch_on_value(Scope *scope, Register value, Type type, Label yes, Label no) {
  if (type == TYPE_INTEGER) EMIT(scope->writer, ZERO, .a = value, .other = no);
  if (type == TYPE_BOOLEAN) jump_if_holds(scope, value, DIGIT_0, no);
  jump(scope->writer, yes);
}

void branch_on(Scope *scope, const Expression *expression, Label yes, Label no) {
  Writer *writer = scope->writer;
  Label middle = new_label(writer), other = new_label(writer);
  writer->place = expression->place;
  switch (expression->kind) {
  case IS_BOOLEAN: jump(writer, expression->number ? yes : no); break;
  case IS_NOT: branch_on(scope, part(expression, 0), no, yes); break;
  case IS_COMPARISON: branch_on_chain(scope, expression, yes, no); break;
  case IS_MEMBERSHIP: branch_on_membership(scope, expression, yes, no); break;
  case IS_AND:
  case IS_OR:
    branch_on(scope, part(expression, 0), expression->kind == IS_AND ? middle : yes,
              expression->kind == IS_AND ? no : middle);
    place_label(writer, middle);
    branch_on(scope, part(expression, 1), yes, no);
    break;
  case IS_CONDITIONAL:
    branch_on(scope, part(expression, 0), middle, other);
    place_label(writer, middle);
    branch_on(scope, part(expression, 1), yes, no);
    place_label(writer, other);
    branch_on(scope, part(expression, 2), yes, no);
    break;
  default: {
    Type type = checked_type(scope, expression, TYPE_UNKNOWN);
    branch_on_value(scope, value_of(scope, expression, type), type, yes, no);
  }
  }
}
