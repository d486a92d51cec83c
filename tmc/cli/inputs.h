// From operands and options to machines, words, terms and run options.
#pragma once

#include "analysis/verification/cross_check.h"
#include "analysis/verification/submission.h"
#include "tm/load.h"
#include "tm/word.h"
#include "tmc/cli/options.h"

#define SPEC_OPTIONS                                                                               \
  (TAKES(ROUTINES) | TAKES(ACCEPT) | TAKES(START) | TAKES(ACCEPT_BY) | TAKES(NONDETERMINISTIC) |   \
   TAKES(TAPE_SEPARATOR))
#define CHANCE_OPTIONS (TAKES(MAX_STATES) | TAKES(SAMPLE) | TAKES(SEED))
#define KAM_OPTIONS                                                                                \
  (TAKES(MACHINE) | TAKES(ENGINE) | TAKES(CACHE) | TAKES(ADDRESS_SPACES) | TAKES(MAX_STEPS))

typedef struct {
  Machine *machine;
  Word word; // the spec's own input, or the empty word, if none was given
  bool has_word;
} Subject;

// The words may add symbols to an imported machine.
Machine *load_machine_at(const Invocation *invocation, const char *path, Strings words);
// The same, where --accept and --start may be meant for another.
Contender load_one_of_several(const Invocation *invocation, const char *path, Strings words);
// From the first operand.
Machine *load_machine(const Invocation *invocation, Strings words);

// Also prints any warnings. The word is the second operand, or --input, or in --input-file.
Subject load_subject(const Invocation *invocation);
// The same, if the first operand has been read already.
Subject load_subject_from(const Invocation *invocation, const Source *spec);

// Those of --input-alphabet, which may have a comma between each two.
Strings given_letters(const Invocation *invocation);

typedef struct {
  Machine *machine;
  const char *file_name; // NULL, with no words, unless --inputs is given
  Words words;
} WordList;

WordList load_word_list(const Invocation *invocation);

// With the encoding that --encoding names.
const Encoding *compile_machine(const Invocation *invocation, const Machine *machine);
// The same, with the term of --term in place of its own if that is given.
const Encoding *encoding_to_check(const Invocation *invocation, const Machine *machine);

typedef VECTOR(const AbstractMachine *) AbstractMachines;
AbstractMachines chosen_machines(const Invocation *invocation);
// For a command that takes only one.
const AbstractMachine *chosen_machine(const Invocation *invocation);

RunOptions engine_options(const Invocation *invocation, const AbstractMachine *machine);

// The spec may set the default step limit. The address spaces are left separate.
CheckOptions check_options(const Invocation *invocation, const Machine *spec,
                           const AbstractMachine *machine);

size_t max_states_option(const Invocation *invocation);
size_t trace_width(const Invocation *invocation, size_t usual);

// The warning that goes with exit code 3.
void warn_limit(const Invocation *invocation, uint64_t limit, const char *unit, Option option);
// The same, where only some paths reached it.
void warn_undecided(const Invocation *invocation, uint64_t limit, const char *unit);
// Whichever of those suits a run of the machine that has no answer.
void warn_unknown(const Invocation *invocation, const Simulation *simulation, uint64_t max_steps);
// Of rules that can never apply, whose author may have meant a guess.
void warn_before_running(const Invocation *invocation, const Machine *machine);
