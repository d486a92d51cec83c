// Runs a word through the simulator and through the λ-term. Neither side learns anything from the
// other: each counts the machine's steps and stops at the limit by itself. Only a fault lowers
// the term's limit, since it would stay in that state for ever.
#pragma once

#include "analysis/verification/simulation.h"
#include "analysis/verification/term_outcome.h"
#include "encoder/bound.h"

typedef struct {
  Simulation tm;
  TermOutcome kam;
  bool agree;
  uint64_t same_output; // how many of the first symbols are
  EncodingKind encoding;
  bool has_bound, within_bound; // the bound is for the Space KAM
  Bound bound;
} CrossCheck;

CrossCheck cross_check(Arena *arena, const Encoding *encoding, Word word,
                       const CheckOptions *options);

Status cross_check_status(const CrossCheck *check);

// Of two runs together: a failed check outweighs a limit.
static inline Status worse_status(Status a, Status b) {
  return a == STATUS_CHECK_FAILED || b == STATUS_OK ? a : b;
}
