// What an abstract machine runs: a term, and the widths of the pointers into it.
#pragma once

#include "lambda/term.h"

enum { MAX_HINTS = 4 };

// A guess that calls of a closed subterm walk along one argument, a string, and do nothing with
// another but enter it in the end. A wrong guess costs only time.
typedef struct {
  const Term *term;
  const Term *loop; // closed too: the term is its fixed point, so it takes one argument more
  uint8_t arguments, continuation, string; // the last two differ, and count from 0
} Hint;

// Is told the index of a tap, each time that the run takes a transition from it.
typedef struct {
  void (*hear)(void *data, size_t tap);
  void *data;
} Listener;

typedef struct {
  TermStore *store;
  const Term *root;
  const Term *input;           // the root's argument, if it has its own address space
  unsigned width[SPACE_COUNT]; // in bits
  // A closed subterm outside the input. Each state in which it is the active term is a visit, and
  // a run can stop after a given number of them.
  const Term *watched;
  Hint hints[MAX_HINTS];  // up to the first without a term; they lie outside the input
  uint64_t seed;          // for a machine that makes random choices
  const uint32_t *script; // or, if not NULL, which summand it takes at each sum; then the first
  size_t script_length;
  Terms taps;        // closed abstractions outside the input, all of one size
  Listener listener; // may be zeroed
} Program;

// `function input`, or `function` alone if `input` is NULL. The input must lie in SPACE_INPUT.
Program program_of(TermStore *store, const Term *function, const Term *input, bool separate_spaces);

static inline unsigned pointer_width(const Program *program, const Term *term) {
  return program->width[term->space];
}

static inline size_t program_tap(const Program *program, const Term *term) {
  if (!program->taps.count || !term || term->size != program->taps.items[0]->size) return NOT_FOUND;
  for (size_t tap = 0; tap < program->taps.count; tap++)
    if (program->taps.items[tap] == term) return tap;
  return NOT_FOUND;
}

static inline void program_tell(const Program *program, size_t tap) {
  if (tap != NOT_FOUND && program->listener.hear)
    program->listener.hear(program->listener.data, tap);
}

static inline const Hint *program_hint(const Program *program, const Term *term) {
  for (const Hint *hint = program->hints; hint < program->hints + MAX_HINTS && hint->term; hint++)
    if (hint->term == term) return hint;
  return NULL;
}

static inline const Hint *program_loop(const Program *program, const Term *term) {
  for (const Hint *hint = program->hints; hint < program->hints + MAX_HINTS && hint->term; hint++)
    if (hint->loop == term) return hint;
  return NULL;
}
