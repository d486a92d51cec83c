// Fits curves to a measure over a range of lengths. That is evidence, and never a proof.
#pragma once

#include "support/text.h"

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

// value ≈ factor·f(n) + log_factor·log₂ n + offset, where `exponent` is d in n^d, or c in 2^(c·n).
typedef struct {
  Growth growth;
  double offset, factor, log_factor, exponent;
  double error;       // the root mean square residual, as a share of the values' range
  double from, to;    // the lengths that were fitted
  const char *remark; // in place of a curve: why there is no class, or where the class comes from
} Fit;

static inline Fit inconclusive(const char *why) {
  return (Fit){.growth = GROWTH_INCONCLUSIVE, .remark = why};
}

// One sample a length, shortest first, each with the highest value up to there. The functions
// below take only these.
Samples worst_cases(Arena *arena, Samples samples);
// Without the short words, which show start-up effects, as far as enough remains.
Samples upper_range(Samples samples);
// Why these are too few or too close to show any growth; or NULL.
const char *why_too_few(Arena *arena, Samples samples);

// The best curve of one class, however bad it is.
Fit fit_class(Samples samples, Growth growth);
// For values that are known to outgrow log n: the slowest class that fits them well.
Fit fit_above_log(Arena *arena, Samples samples);
// Any class. It tolerates any spacing of the lengths, so it sees less than trend.h does.
Fit fit_growth(Arena *arena, Samples samples);

// Such as "57·log₂ n + 543".
const char *fit_formula(Arena *arena, Fit fit);
