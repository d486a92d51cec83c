// Fits offset + factor·f(n) by least squares for each class, and takes the slowest class that fits
// about as well as the best.
#include "analysis/measurement/growth.h"

#include "support/text.h"

#include <math.h>
#include <stdlib.h>

const char *const growth_names[] = {"constant",   "log",         "log^2",
                                    "sqrt",       "linear",      "n log n",
                                    "polynomial", "exponential", "inconclusive"};

enum { FEWEST_LENGTHS = 5, NARROWEST_RANGE = 8, FITTED_RANGE = 64 };
static const double worst_error = 0.15, near_factor = 2, near_margin = 0.004;

static int by_length(const void *a, const void *b) {
  const Sample *x = a, *y = b;
  return (x->n > y->n) - (x->n < y->n);
}

// One sample a length, with the highest value up to there: space is a worst case.
static Samples envelope(Arena *arena, Samples samples) {
  Sample *sorted = arena_copy(arena, samples.items, samples.count, sizeof(Sample));
  qsort(sorted, samples.count, sizeof(Sample), by_length);
  Samples worst = {0};
  double highest = 0;
  for (size_t i = 0; i < samples.count; i++) {
    highest = fmax(highest, sorted[i].log_value);
    if (worst.count && TOP(worst).n == sorted[i].n) worst.count--;
    if (sorted[i].n >= 1) PUSH(arena, worst, {sorted[i].n, highest});
  }
  return worst;
}

// Short words show start-up effects, so they are left out where enough remains.
static Samples upper_range(Samples samples) {
  while (samples.count > FEWEST_LENGTHS && samples.items[1].n * FITTED_RANGE <= TOP(samples).n)
    samples.items++, samples.count--;
  return samples;
}

// The exponential is taken relative to the longest word, where it could overflow.
static double curve(Growth growth, double exponent, double n, double longest) {
  switch (growth) {
  case GROWTH_LOG: return log2(n);
  case GROWTH_LOG_SQUARED: return log2(n) * log2(n);
  case GROWTH_SQRT: return sqrt(n);
  case GROWTH_LINEAR: return n;
  case GROWTH_N_LOG_N: return n * log2(n);
  case GROWTH_POLYNOMIAL: return pow(n, exponent);
  default: return exp2(exponent * (n - longest));
  }
}

// Works on the values divided by the highest.
static Fit least_squares(Samples samples, Growth growth, double exponent) {
  Sample last = TOP(samples);
  double count = (double)samples.count, mean_x = 0, mean_y = 0, xx = 0, xy = 0, yy = 0;
  EACH (sample, samples) {
    mean_x += curve(growth, exponent, sample->n, last.n) / count;
    mean_y += exp2(sample->log_value - last.log_value) / count;
  }
  EACH (sample, samples) {
    double x = curve(growth, exponent, sample->n, last.n) - mean_x,
           y = exp2(sample->log_value - last.log_value) - mean_y;
    xx += x * x, xy += x * y, yy += y * y;
  }
  double slope = xx > 0 ? xy / xx : 0,
         range = 1 - exp2(samples.items[0].log_value - last.log_value);
  Fit fit = {.growth = growth,
             .exponent = exponent,
             .error = sqrt(fmax(yy - slope * xy, 0) / count) / range};
  fit.offset = (mean_y - slope * mean_x) * exp2(last.log_value);
  fit.factor =
      slope * exp2(last.log_value - (growth == GROWTH_EXPONENTIAL ? exponent * last.n : 0));
  return fit;
}

static Fit best_of_class(Samples samples, Growth growth) {
  if (growth < GROWTH_POLYNOMIAL) return least_squares(samples, growth, 0);
  Sample last = TOP(samples), before = samples.items[samples.count - 2];
  double rate = fmax((last.log_value - before.log_value) / (last.n - before.n), 4 / last.n);
  Fit best = {.error = INFINITY};
  for (int i = 0; i <= 74; i++) {
    Fit fit = least_squares(samples, growth,
                            growth == GROWTH_POLYNOMIAL ? 1.3 + i * 0.05 : rate * (1 + i * 0.02));
    if (fit.error < best.error * (1 - 1e-6) - 1e-9) best = fit;
  }
  return best;
}

static Fit choose_fit(Samples samples) {
  // Flat over the last eightfold range.
  size_t flat = samples.count - 1;
  while (flat && samples.items[flat - 1].log_value == TOP(samples).log_value) flat--;
  if (samples.items[flat].n * NARROWEST_RANGE <= TOP(samples).n)
    return (Fit){.growth = GROWTH_CONSTANT, .offset = round(exp2(TOP(samples).log_value))};

  Fit fits[GROWTH_INCONCLUSIVE];
  double least = INFINITY;
  for (Growth growth = GROWTH_LOG; growth < GROWTH_INCONCLUSIVE; growth++)
    least = fmin(least, (fits[growth] = best_of_class(samples, growth)).error);
  for (Growth growth = GROWTH_LOG; growth < GROWTH_INCONCLUSIVE; growth++)
    if (fits[growth].error <= fmin(least * near_factor + near_margin, worst_error))
      return fits[growth];
  return (Fit){.growth = GROWTH_INCONCLUSIVE, .why_inconclusive = "no class fits the measurements"};
}

Fit fit_growth(Arena *arena, Samples samples) {
  samples = envelope(arena, samples);
  if (samples.count < FEWEST_LENGTHS)
    return (Fit){.growth = GROWTH_INCONCLUSIVE,
                 .why_inconclusive =
                     format(arena, "it takes runs on at least %d lengths", FEWEST_LENGTHS)};
  if (samples.items[0].n * NARROWEST_RANGE > TOP(samples).n)
    return (Fit){.growth = GROWTH_INCONCLUSIVE,
                 .why_inconclusive =
                     format(arena, "the longest word must be at least %d times the shortest",
                            NARROWEST_RANGE)};
  Samples upper = upper_range(samples);
  Fit fit = choose_fit(upper);
  fit.from = upper.items[0].n;
  fit.to = TOP(upper).n;
  if (!isfinite(fit.offset) || fit.growth == GROWTH_EXPONENTIAL || fabs(fit.offset) < 1e-6)
    fit.offset = 0;
  if (!isfinite(fit.factor)) fit.factor = 0;
  return fit;
}

static const char *rounded(Arena *arena, double value) {
  return format(arena, value >= 1e3 && value < 1e9 ? "%.0f" : "%.4g", value);
}

const char *fit_formula(Arena *arena, Fit fit) {
  static const char *const curves[] = {"", "log₂ n", "(log₂ n)²", "√n", "n", "n·log₂ n"};
  if (fit.growth == GROWTH_INCONCLUSIVE) return fit.why_inconclusive;
  if (fit.growth == GROWTH_CONSTANT) return format(arena, "%.15g", fit.offset);
  const char *term =
      fit.growth < GROWTH_POLYNOMIAL
          ? curves[fit.growth]
          : format(arena, fit.growth == GROWTH_POLYNOMIAL ? "n^%.3g" : "2^(%.3g·n)", fit.exponent);
  const char *offset = fit.offset == 0 ? ""
                                       : format(arena, " %s %s", fit.offset < 0 ? "−" : "+",
                                                rounded(arena, fabs(fit.offset)));
  return format(arena, "%s·%s%s", rounded(arena, fit.factor), term, offset);
}
