// The third side of `tmc verify`: a program's interpreter against its machine.
#pragma once

#include "analysis/verification/simulation.h"

typedef struct {
  uint64_t words, skipped; // the latter met a limit
  // The first word on which they differ, or on which both fault:
  Word word;
  const char *interpreter, *machine; // NULL if they do not differ
  Fault fault;
  Suite unreached; // by the examples
} ProgramCheck;

// On all words up to that length, and on the examples.
ProgramCheck check_interpreter(Arena *arena, const Machine *machine, size_t max_length,
                               const CheckOptions *options);

static inline bool program_check_fails(const ProgramCheck *check) {
  return check->interpreter || check->fault.cause;
}
