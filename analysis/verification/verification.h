// All that `tmc verify` checks: short words, the spec's examples, the entries of δ, and the
// combinators at far positions.
#pragma once

#include "analysis/verification/program_check.h"
#include "analysis/verification/table_check.h"

typedef struct {
  const Example *example;
  Verdict verdict;
  const char *output; // if that is what is wrong
} WrongExample;

typedef struct {
  bool lock_step; // if not, the term's configurations could not be read, and verdicts were compared
  size_t max_length;
  uint64_t words, examples, steps, partial_words;
  uint64_t long_words, longest; // in place of the table, where only verdicts can be compared
  TableCoverage table;
  Finding mismatch, no_answer; // the first of each; FOUND_AGREEMENT if there is none
  VECTOR(WrongExample) wrong_examples;
  Rules unexercised; // by the examples
  ProgramCheck program;
} Verification;

// The longest length at which there are still only about a hundred words in all.
size_t default_max_length(const Machine *machine);
// Fewer where a step is costly: among many paths, or of a program.
uint64_t default_lock_steps(const Machine *machine);

Verification verify_machine(Verifier verifier, size_t max_length);
Status verification_status(const Verification *verification);
