// fv(t), which the Space KAM restricts its environments to.
//
// The sets are computed on first use. Doing so at construction would take quadratic space on
// λx1…xn. x1 … xn even when the term is only printed.
#pragma once

#include "lambda/term.h"

const FreeSet *compute_free_set(TermStore *store, const Term *term);

static inline const FreeSet *free_set(TermStore *store, const Term *term) {
  return term->free ? term->free : compute_free_set(store, term);
}

static inline bool binder_is_used(TermStore *store, const Term *abstraction) {
  const FreeSet *inside = free_set(store, abstraction->body);
  return inside->count && inside->index[0] == 0;
}

// Where `index` stands in the set, if it is there. The set must not be empty.
uint32_t free_set_position(const FreeSet *set, uint32_t index);

static inline bool free_set_holds(const FreeSet *set, uint32_t index) {
  return set->count && set->index[free_set_position(set, index)] == index;
}

// The name of a variable that is free in the term.
const char *free_variable_name(TermStore *store, const Term *term, uint32_t index);
