// A program's own side of a run: the interpreter, on every path.
#pragma once

#include "analysis/verification/chances.h"
#include "tm/program/program.h"

typedef struct {
  Chances chances; // all undecided, and with no fault, if the statements ran out
  Fault fault;
  Word output;
  uint64_t statements;
} Interpretation;

// `reached` gains a flag for each statement that runs, and may be NULL.
Interpretation interpret_word(Arena *arena, const Machine *machine, Word word,
                              uint64_t most_statements, bool *reached);
