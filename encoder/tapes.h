// Tapes as decision_table.c uses them: fields of the configuration, and combinators that read and
// move. The three encodings differ only in their InputTape.
#pragma once

#include "encoder/builder.h"

typedef struct {
  const char *combinator, *arguments; // `combinator k arguments` passes the changed fields to k
} InputMove;

typedef struct {
  const char *fields;
  const char *changed_fields, *moved_fields; // by a move; and all of them after it
  const char *read_before, *read_after;      // around the branches of a case on the symbol
  InputMove left, right;
} InputTape;

// Also defines `load k i`, which passes the first fields to k.
const InputTape *define_input_tape(Builder *builder);

// `left_<tape>` and `right_<tape>`, for a tape in three parts.
void define_moves(Builder *builder, const char *tape, const char *const *labels, size_t symbols);
