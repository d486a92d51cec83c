// What an abstract machine runs: a term, and the widths of the pointers into it.
#pragma once

#include "lambda/term.h"

enum { MAX_HINTS = 4 };

// A guess that calls of a closed subterm are worth recording, because they repeat and do nothing
// with one of their arguments but enter it in the end. A wrong guess costs only time.
typedef struct {
  const Term *term;
  uint8_t arguments, continuation; // the continuation counts from 0, the first argument
} Hint;

typedef struct {
  TermStore *store;
  const Term *root;
  const Term *input;           // the root's argument, if it has its own address space
  unsigned width[SPACE_COUNT]; // in bits
  // A closed subterm outside the input. Each state in which it is the active term is a visit, and
  // a run can stop after a given number of them.
  const Term *watched;
  Hint hints[MAX_HINTS]; // up to the first without a term; they lie outside the input
  uint64_t seed;         // for a machine that makes random choices
} Program;

// `function input`, or `function` alone if `input` is NULL. The input must lie in SPACE_INPUT.
Program program_of(TermStore *store, const Term *function, const Term *input, bool separate_spaces);

static inline unsigned pointer_width(const Program *program, const Term *term) {
  return program->width[term->space];
}

static inline const Hint *program_hint(const Program *program, const Term *term) {
  for (const Hint *hint = program->hints; hint < program->hints + MAX_HINTS && hint->term; hint++)
    if (hint->term == term) return hint;
  return NULL;
}
