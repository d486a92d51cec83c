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

// Where `index` stands in the set, which must hold it.
uint32_t free_set_position(const FreeSet *set, uint32_t index);
