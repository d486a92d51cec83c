// What the two strategies of plain β-reduction share. The term is kept taken apart at its next
// redex: the pieces of normal form before it, in preorder; the focus; and the arguments after it.
#pragma once

#include "kam/machines/machines.h"
#include "kam/machines/suspension.h"

typedef enum { PIECE_BINDER, PIECE_HEAD, PIECE_WHOLE } PieceKind;

typedef struct {
  PieceKind kind;
  uint32_t index;   // of a head that is a bound variable
  const char *name; // of that, or of a binder
  union {
    const Term *leaf; // any other head
    Suspension *whole;
  };
  size_t arguments, repeats; // of a head
} Piece;

typedef struct {
  Suspension *suspension;
  uint32_t depth;
} Argument;

typedef struct {
  Suspensions all;
  VECTOR(Piece) pieces;
  const Term *focus; // NULL once all is normal
  Scope *scope;
  uint32_t depth;
  VECTOR(Argument) arguments; // the focus is applied to those above `bottom`, last first
  size_t bottom;
  Count size; // of the whole term
} Reducer;

Reducer *reducer_new(Arena *arena, const Program *program);

void reducer_enter(Reducer *reducer, const Suspension *suspension);
// Moves the focus to the head of its applications. If that is a variable of the normal form, or a
// normal term with no arguments, it returns that.
Suspension *reducer_unwind(Reducer *reducer);
// (λx.t) u  →  t{x←u}
void reducer_contract(Reducer *reducer);

bool reducer_is_final(const void *state);
void reducer_measure(const void *state, Arena *arena, Space *size);
const Term *reducer_active_term(const void *state);
const Term *reducer_result(void *state);
void reducer_describe(const void *state, const Notation *notation, Text *cells);

// The result, but if it starts as a long Church numeral, without that many of its applications.
const Term *reducer_abridged_result(void *state, uint64_t *omitted);

#define REDUCER                                                                                    \
  .rules = {{"beta", true}}, .columns = {"Term"}, .measures = MEASURES_TERM_SIZE,                  \
  .takes_open_terms = true, .is_final = reducer_is_final, .measure = reducer_measure,              \
  .active_term = reducer_active_term, .result = reducer_result, .describe = reducer_describe
