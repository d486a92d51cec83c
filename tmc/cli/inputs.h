// From operands and options to machines, words, terms and run options.
#pragma once

#include "tm/load.h"
#include "tmc/cli/options.h"
#include "tmc/verification/cross_check.h"

#define SPEC_OPTIONS (TAKES(ROUTINES) | TAKES(ACCEPT) | TAKES(START))
#define KAM_OPTIONS (TAKES(ENGINE) | TAKES(CACHE) | TAKES(ADDRESS_SPACES) | TAKES(MAX_STEPS))

typedef struct {
  Machine *machine;
  Word word; // the spec's own input, or the empty word, if none was given
  bool has_word;
} Subject;

// The words may add symbols to an imported machine.
Machine *load_machine_at(const Invocation *invocation, const char *path, Strings words);
// From the first operand.
Machine *load_machine(const Invocation *invocation, Strings words);

// Also prints any warnings. The word is the second operand, or --input, or in --input-file.
Subject load_subject(const Invocation *invocation);

// With the encoding that --encoding names.
const Encoding *compile_machine(const Invocation *invocation, const Machine *machine);

RunOptions engine_options(const Invocation *invocation);

// `machine` gives the default step limit, and may be NULL.
uint64_t max_steps_option(const Invocation *invocation, const Machine *machine);
CheckOptions check_options(const Invocation *invocation, const Machine *machine);

// The warning that goes with exit code 3.
void warn_step_limit(const Invocation *invocation, uint64_t limit, const char *unit);
