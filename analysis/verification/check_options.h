// The limits and choices of a run, on either side.
#pragma once

#include "analysis/verification/output.h"
#include "kam/run.h"
#include "tm/import/prelude.h"

#define DEFAULT_MAX_STEPS 10000000
#define DEFAULT_PROBABILISTIC_STEPS 1000
#define DEFAULT_MAX_TRANSITIONS 100000000
#define DEFAULT_MAX_STATES 250000
// Of the words that a check tries all of.
#define LONGEST_MAX_LENGTH 100000

typedef struct {
  uint64_t max_steps;       // of the machine
  uint64_t max_transitions; // 0 for no limit
  size_t max_states;        // to keep apart, where all paths are followed
  bool one_path;            // of a machine that has several
  uint64_t seed;            // picks that path
  bool stops_at_loop;       // the simulator does; the figures are then not those at the limit
  bool shared_address_space;
  size_t most_kept_output; // symbols, of each side; 0 for all
  OutputSink sink;         // for the last side that runs
  RunOptions run;
} CheckOptions;

static inline bool follows_all_paths(const Machine *machine, const CheckOptions *options) {
  return machine->branching && !options->one_path;
}

// The spec's own step limit, or else the default.
static inline uint64_t usual_max_steps(const Machine *machine, bool one_path) {
  if (machine->default_max_steps) return machine->default_max_steps;
  return machine->branching == CHOOSES && !one_path ? DEFAULT_PROBABILISTIC_STEPS
                                                    : DEFAULT_MAX_STEPS;
}

// The limit is on an imported machine's own steps: not on its prelude, nor on the step after them
// that gives the verdict.
static inline uint64_t step_limit(const Machine *machine, Word word, const CheckOptions *options) {
  return MIN(options->max_steps, UINT64_MAX / 2) + prelude_steps(machine, word);
}
