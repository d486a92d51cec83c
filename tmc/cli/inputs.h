// From operands and options to machines, words, terms and run options.
#pragma once

#include "tm/load.h"
#include "tmc/cli/options.h"
#include "tmc/verification/cross_check.h"

#define SPEC_OPTIONS (TAKES(ROUTINES) | TAKES(ACCEPT) | TAKES(START))
#define KAM_OPTIONS (TAKES(ENGINE) | TAKES(ADDRESS_SPACES) | TAKES(MAX_STEPS))

typedef struct {
  Machine *machine;
  Word word; // the spec's own input, or the empty word, if none was given
  bool has_word;
} Subject;

// From the first operand. The words may add symbols to an imported machine.
Machine *load_machine(const Invocation *invocation, Strings words);

// Also prints any warnings. The word is the second operand, or --input, or in --input-file.
Subject load_subject(const Invocation *invocation);

// `machine` gives the default step limit, and may be NULL.
CheckOptions check_options(const Invocation *invocation, const Machine *machine);

// The warning that goes with exit code 3.
void warn_step_limit(const Invocation *invocation, uint64_t limit, const char *unit);
