// A term with its substitutions still to be done. It knows the size that it would then have, and
// whether it would be normal, so a reducer can count as if it substituted, and need not.
#pragma once

#include "lambda/term.h"
#include "support/count.h"
#include "support/pool.h"

typedef struct Scope Scope;

typedef struct {
  size_t references;
  const Term *term; // never a bound variable; NULL for one whose binder is in the normal form
  union {
    Scope *scope;
    const char *name; // of that variable
  };
  uint32_t depth; // the binders of the normal form around it; that variable's own is the last
  bool is_normal;
  Count extra_size; // beyond one constructor
} Suspension;

// What the indices stand for. `jump` skips ahead so that any index is found in logarithmic time.
struct Scope {
  size_t references, length;
  Suspension *first;
  Scope *rest, *jump;
};

typedef struct {
  Pool pool;
  TermStore *store;
  Map uses; // of free variables, by term
  VECTOR(Scope *) dead;
} Suspensions;

// These return a reference. `scope_extend` takes over those that it is given.
Suspension *suspend(Suspensions *all, const Term *term, Scope *scope, uint32_t depth);
Suspension *suspend_variable(Suspensions *all, const char *name, uint32_t depth);
Scope *scope_extend(Suspensions *all, Suspension *first, Scope *rest);

void suspension_release(Suspensions *all, Suspension *suspension);
void scope_release(Suspensions *all, Scope *scope);

// How often the abstraction's variable occurs in its body.
uint64_t occurrences(Suspensions *all, const Term *abstraction);

// The term with its substitutions done, under that many binders. `done` remembers those of parts.
const Term *substituted(Suspensions *all, Map *done, const Suspension *suspension, uint32_t depth);

static inline Suspension *scope_lookup(const Scope *scope, uint32_t index) {
  for (size_t length = scope->length - index; scope->length != length;)
    scope = scope->jump && scope->jump->length >= length ? scope->jump : scope->rest;
  return scope->first;
}

static inline Scope *scope_retain(Scope *scope) {
  if (scope) scope->references++;
  return scope;
}
