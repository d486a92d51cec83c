// Checks `succ`, `pred`, `lookup` and `seek` far along the input, where short words never go. A
// term can be reached only through its steps, so this takes steps that need those combinators.
#pragma once

#include "analysis/verification/lockstep.h"
#include "support/limits.h"

// A state, and what its heads see: the input's first, and then each work tape's.
typedef struct {
  size_t state;
  Symbol under[MAX_TAPES + 1];
} Entry;

typedef enum { USES_SUCC, USES_PRED, USES_LOOKUP, USE_COUNT } Use;

typedef struct {
  uint64_t configurations, furthest;
  bool is_checked[USE_COUNT];
} PositionCoverage;

// Takes the entry's step from far positions, if it is the first to use some combinator. A foreign
// term may have a copy of its own in each entry, so there the others get the nearer positions.
Finding verify_positions(const Verifier *verifier, const Entry *entry, PositionCoverage *coverage);
