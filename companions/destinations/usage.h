// A term's usage gives each of its variables the least mode that it needs. The checker combines
// usages as the typing rules combine contexts, so it never has to split one.
#pragma once

#include "companions/destinations/syntax.h"

typedef enum { USED_ONCE, USED_TWICE, USED_IN_ONE_BRANCH, USED_FREELY } Frequency;

typedef struct {
  size_t level; // of the variable: how many others are in scope at its binder
  Mode mode;
  Frequency frequency;        // why the multiplicity is ω, if it is
  const Expr *use, *second;   // its first use, and the one that made it ω
  const Expr *of_another_age; // a use whose age differs from the first's, or NULL
} Need;

// By level. Each function below uses up its operands.
typedef VECTOR(Need) Usage;

Usage usage_of_variable(Arena *arena, size_t level, const Expr *use);
// Γ1 + Γ2
Usage usage_plus(Arena *arena, Usage a, Usage b);
// Of the two branches of a case.
Usage usage_either(Arena *arena, Usage a, Usage b);
// m·Γ
Usage usage_times(Mode mode, Usage usage);
// Γ, from ↑·Γ: what the body of a `map` needs, seen from outside.
Usage usage_outside_map(Usage usage);

typedef struct {
  const Binder *binder;
  size_t level;
  Mode mode;
  const LdType *type;
  bool is_destination;
} Local;

// Takes the innermost variable out, and reports an error unless its mode is enough.
Usage usage_without(Arena *arena, Usage usage, const Local *local);
