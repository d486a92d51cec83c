// Names the growth of a measure over the measured range. That is evidence, and never a proof.
#pragma once

#include "support/vector.h"

// From slowest to fastest.
typedef enum {
  GROWTH_CONSTANT,
  GROWTH_LOG,
  GROWTH_LOG_SQUARED,
  GROWTH_SQRT,
  GROWTH_LINEAR,
  GROWTH_N_LOG_N,
  GROWTH_POLYNOMIAL,
  GROWTH_EXPONENTIAL,
  GROWTH_INCONCLUSIVE,
} Growth;

extern const char *const growth_names[GROWTH_INCONCLUSIVE + 1];

typedef struct {
  double n, log_value; // the value's logarithm to base 2, since it may be beyond a double
} Sample;

typedef VECTOR(Sample) Samples;

// value ≈ offset + factor·f(n), where `exponent` is d in n^d, or c in 2^(c·n).
typedef struct {
  Growth growth;
  double offset, factor, exponent;
  double error;    // the root mean square residual, as a share of the values' range
  double from, to; // the lengths that were fitted
  const char *why_inconclusive;
} Fit;

Fit fit_growth(Arena *arena, Samples samples);
// Such as "543 + 57·log₂ n".
const char *fit_formula(Arena *arena, Fit fit);
