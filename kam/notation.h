// How states are written in traces. A cell that passes its width ends in "…", which also bounds
// every recursion that writes one.
#pragma once

#include "lambda/definitions.h"
#include "support/text.h"

typedef struct {
  TermStore *store;
  const Definitions *names; // closed subterms that print as their names; or NULL
  size_t width;             // of a cell, in characters
} Notation;

static inline bool cell_is_full(const Notation *notation, const Text *cell) {
  return utf8_length(text_string(cell)) > notation->width;
}

void note_term(const Notation *notation, Text *cell, const Term *term);
// Cuts the cell to its width. An empty one becomes "ε".
void finish_cell(const Notation *notation, Text *cell);
