// What the two strategies that work by substitution share. The term is kept taken apart at its next
// redex, so that a step need not search from the root.
#pragma once

#include "kam/machines/machines.h"

// A part of the term that is in normal form, around the focus: λx.⟨·⟩, or a neutral n ⟨·⟩ that the
// arguments above `bottom` follow.
typedef struct {
  const Term *abstraction, *neutral;
  size_t bottom;
} Surrounding;

typedef struct {
  Arena *arena;
  TermStore *store;
  const Term *focus;
  Terms arguments; // the focus is applied to those above `bottom`, last first
  size_t bottom;
  VECTOR(Surrounding) around;
  Count size; // of the whole term
} Reducer;

Reducer *reducer_new(Arena *arena, const Program *program);

// Moves the focus to the head of its applications.
void reducer_unwind(Reducer *reducer);
// (λx.t) u  →  t{x←u}
void reducer_contract(Reducer *reducer);

bool reducer_is_final(const void *state);
void reducer_measure(const void *state, Arena *arena, Space *size);
const Term *reducer_active_term(const void *state);
const Term *reducer_result(void *state);
void reducer_describe(const void *state, const Notation *notation, Text *cells);

#define REDUCER                                                                                    \
  .rules = {{"beta", true}}, .columns = {"Term"}, .measures = MEASURES_TERM_SIZE,                  \
  .takes_open_terms = true, .is_final = reducer_is_final, .measure = reducer_measure,              \
  .active_term = reducer_active_term, .result = reducer_result, .describe = reducer_describe
