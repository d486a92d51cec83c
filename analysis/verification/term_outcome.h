// The λ side of a run: the term on an abstract machine, within the limits.
#pragma once

#include "analysis/verification/chances.h"
#include "analysis/verification/check_options.h"
#include "encoder/encoder.h"

// One configuration can be several closures, depending on the rule that made it.
#define CLOSURES_A_CONFIGURATION 8

// Each count is the most of any path.
typedef struct {
  Chances chances;
  bool halted;    // on every path; a result that is not a boolean is still undecided
  bool ran_out;   // of transitions, on its one path
  bool is_full;   // its search met the limit on states
  uint64_t steps; // if the abstract machine can count them
  uint64_t beta;
  Output output;
  const AbstractMachine *machine;
  Figures figures; // with no counts by rule, if all paths were followed
} TermOutcome;

// The listener, which may be zeroed, is told each output symbol.
TermOutcome run_term(Arena *arena, const Encoding *encoding, Word word, const CheckOptions *options,
                     Listener listener);
