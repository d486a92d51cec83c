// What an abstract machine runs: a term, and the widths of the pointers into it.
#pragma once

#include "lambda/term.h"

typedef struct {
  TermStore *store;
  const Term *root;
  const Term *input;           // the root's argument, if it has its own address space
  unsigned width[SPACE_COUNT]; // in bits
  // A closed subterm outside the input. Each state in which it is the active term is a visit, and
  // a run can stop after a given number of them.
  const Term *watched;
} Program;

// `function input`, or `function` alone if `input` is NULL. The input must lie in SPACE_INPUT.
Program program_of(TermStore *store, const Term *function, const Term *input, bool separate_spaces);

static inline unsigned pointer_width(const Program *program, const Term *term) {
  return program->width[term->space];
}
