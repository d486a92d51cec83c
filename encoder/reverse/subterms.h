// Numbers the subterms that the Space KAM can come to, from 1. α-equivalent ones share a number,
// so that names change nothing. A subterm's *code* is its number in binary, without the leading 1.
#pragma once

#include "lambda/term.h"

// The string that the term is applied to. It stays on the input tape, so a few numbers stand for
// the parts of whichever cell λx1…xk y. xi s the input head is on.
typedef struct {
  size_t symbols;   // k; 0 if the term is run by itself
  bool has_markers; // it is ^ w $, and not w alone
} InputString;

typedef enum {
  SUBTERM_PLAIN,
  SUBTERM_ROOT,        // the term, applied to the string
  SUBTERM_CELL_BINDER, // a cell, under some of its binders
  SUBTERM_CELL_BODY,   // xi s
} SubtermKind;

typedef struct {
  SubtermKind kind;
  const Term *term; // of a plain one
  size_t next;      // its function or its body; or 0
  size_t argument;  // if that is no variable; or 0
  size_t tap;       // or NOT_FOUND
} Subterm;

typedef struct {
  Arena *arena;
  TermStore *store;
  InputString input;
  VECTOR(Subterm) numbered; // the first is unused, and the second is where a run starts
  size_t cell, empty;       // the numbers of a whole cell, which its parts follow, and of ε
} Subterms;

// Each tap keeps a number of its own. The term must be closed, and without sums.
Subterms number_subterms(Arena *arena, TermStore *store, const Term *term, Terms taps,
                         InputString input);

// As 0s and 1s.
const char *code_of(Arena *arena, size_t number);
