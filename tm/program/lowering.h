// From syntax to code. Each call is written out in place, so nothing is left of functions. The
// recursion is bounded by the parser's limits on nesting and on calls.
#pragma once

#include "support/diagnostic.h"
#include "tm/program/types.h"
#include "tm/program/writer.h"

typedef struct {
  Register value;
  Register is_assigned; // 0 where it surely is
} Variable;

// One call, or the top level.
typedef struct Scope Scope;
struct Scope {
  Writer *writer;
  const Script *script;
  const Typing *typing;
  Variable *variables; // by slot
  Scope *top_level;
  Register result; // 0 if it is not wanted
  Label on_return, on_break, on_continue;
};

// lower_expressions.c
// A register that holds the value as that type, and must not be changed.
Register value_of(Scope *scope, const Expression *expression, Type type);
// The expression must not read the target.
void compute(Scope *scope, const Expression *expression, Register target, Type type);
// Adds or subtracts the right part of a sum or a difference.
void compute_in_place(Scope *scope, const Expression *sum, Register target);
void compute_for_effect(Scope *scope, const Expression *expression);
void transfer(Scope *scope, Register to, Register from, Type type);
Register register_for(Scope *scope, Type type);
Symbol symbol_for(const Scope *scope, const char *character);
// The symbols that a cell of that type can hold.
SymbolSet symbols_of(const Scope *scope, Type type);
void jump_if_holds(const Scope *scope, Register cell, Symbol symbol, Label label);
// Its own type, which must be one that can stand for `wanted`, unless that is unknown.
Type checked_type(const Scope *scope, const Expression *expression, Type wanted);

// lower_conditions.c
void branch_on(Scope *scope, const Expression *expression, Label yes, Label no);
void branch_on_order(Scope *scope, Type type, Register a, Register b, uint8_t relation, Label yes,
                     Label no);
void branch_on_value(Scope *scope, Register value, Type type, Label yes, Label no);

// lower.c
void lower_call(Scope *scope, const Expression *call, Register result);

// uses.c
bool suite_assigns(Suite suite, size_t slot);
bool suite_reads_word(Suite suite);
// A call counts, since it may read any variable of the top level.
bool may_read(const Expression *expression, const Expression *name);
// Whether the variable is assigned only by `for` loops, and read only inside them.
bool is_loop_counter(const Script *script, const Expression *name);

static inline const Expression *part(const Expression *expression, size_t index) {
  return expression->parts.items[index];
}

static inline bool is_number(const Expression *expression, int64_t number) {
  return expression->kind == IS_INTEGER && expression->number == number;
}

static inline Variable *variable_of(const Scope *scope, const Expression *name) {
  return &(name->owner == scope->typing->function ? scope : scope->top_level)
              ->variables[name->slot];
}
