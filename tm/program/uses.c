// What a part of a program reads and assigns.
#include "tm/program/lowering.h"

bool suite_assigns(Suite suite, size_t slot) {
  EACH (statement, suite) {
    EACH (target, (*statement)->targets)
      if ((*target)->slot == slot) return true;
    if (suite_assigns((*statement)->body, slot) || suite_assigns((*statement)->otherwise, slot))
      return true;
  }
  return false;
}

static bool holds_kind(const Expression *expression, ExpressionKind kind) {
  EACH (part, expression->parts)
    if (holds_kind(*part, kind)) return true;
  return expression->kind == kind;
}

// A call counts.
bool suite_reads_word(Suite suite) {
  EACH (each, suite) {
    const Statement *statement = *each;
    EACH (value, statement->values)
      if (holds_kind(*value, IS_INDEX) || holds_kind(*value, IS_CALL)) return true;
    if (statement->kind == DO_FOR_WORD || suite_reads_word(statement->body) ||
        suite_reads_word(statement->otherwise))
      return true;
  }
  return false;
}

static bool mentions(const Expression *expression, const Expression *name) {
  EACH (part, expression->parts)
    if (mentions(*part, name)) return true;
  return expression->kind == IS_NAME && expression->owner == name->owner &&
         expression->slot == name->slot;
}

bool may_read(const Expression *expression, const Expression *name) {
  return mentions(expression, name) || holds_kind(expression, IS_CALL);
}

static bool escapes_loops(Suite suite, const Expression *name) {
  EACH (each, suite) {
    const Statement *statement = *each;
    EACH (value, statement->values)
      if (mentions(*value, name)) return true;
    bool assigns = false;
    EACH (target, statement->targets) assigns |= mentions(*target, name);
    if (assigns ? statement->kind != DO_FOR_RANGE || suite_assigns(statement->body, name->slot)
                : escapes_loops(statement->body, name) || escapes_loops(statement->otherwise, name))
      return true;
  }
  return false;
}

bool is_loop_counter(const Script *script, const Expression *name) {
  EACH (function, script->functions)
    if (escapes_loops((*function)->body, name)) return false;
  return !escapes_loops(script->main.body, name);
}
