// A program's own side of a run: the interpreter, on every path.
#pragma once

#include "analysis/verification/chances.h"
#include "tm/program/interpreter.h"
#include "tm/program/program.h"

typedef struct {
  Chances chances; // all undecided, and with no fault, if the statements ran out
  Fault fault;
  Word output;
  uint64_t statements;
} Interpretation;

// Ready to run the machine's program on the word.
Interpreter interpreter_for(Arena *arena, const Machine *machine, Word word,
                            uint64_t most_statements);
// Tries each path of guesses in turn. If one accepts, the turns are left at that one.
Chances search_paths(Interpreter *run);

// `reached` gains a flag for each statement that runs, and may be NULL.
Interpretation interpret_word(Arena *arena, const Machine *machine, Word word,
                              uint64_t most_statements, bool *reached);
