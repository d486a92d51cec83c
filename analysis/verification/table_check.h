// Exercises the entries of δ from made-up configurations, so that rules which no short word
// reaches are checked too.
#pragma once

#include "analysis/verification/position_check.h"

typedef struct {
  uint64_t entries, configurations;
  size_t sampled_states; // those that read too many combinations of symbols to try them all
  PositionCoverage positions;
} TableCoverage;

// Stops at the first finding that is not an agreement.
Finding verify_table(const Verifier *verifier, TableCoverage *coverage);
