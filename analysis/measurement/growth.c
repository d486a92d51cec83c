// Each class is fitted by least squares. Those above log have a term in log n beside their own,
// since nearly every machine counts, and every term has pointers.
#include "analysis/measurement/growth.h"

#include <math.h>
#include <stdlib.h>

const char *const growth_names[] = {"constant",   "log",         "log^2",
                                    "sqrt",       "linear",      "n log n",
                                    "polynomial", "exponential", "inconclusive"};

enum { FEWEST_LENGTHS = 5, NARROWEST_RANGE = 8, FITTED_RANGE = 64, SHORT_WORD = 64 };
// The least rise in the values that can tell a class from its neighbours.
enum { LEAST_RISE = 6, LEAST_RISE_BELOW_LINEAR = 24 };
// As shares of the values' range. A logarithm climbs in steps, so its fit is looser.
static const double good_error = 0.02, good_log_error = 0.1, exact_error = 0.002;

// ---- Samples

static int by_length(const void *a, const void *b) {
  const Sample *x = a, *y = b;
  return (x->n > y->n) - (x->n < y->n);
}

Samples worst_cases(Arena *arena, Samples samples) {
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

Samples upper_range(Samples samples) {
  while (samples.count > FEWEST_LENGTHS && samples.items[1].n * FITTED_RANGE <= TOP(samples).n)
    samples.items++, samples.count--;
  return samples;
}

const char *why_too_few(Arena *arena, Samples samples) {
  if (samples.count < FEWEST_LENGTHS)
    return format(arena, "it takes runs on at least %d lengths", FEWEST_LENGTHS);
  if (samples.items[0].n * NARROWEST_RANGE > TOP(samples).n)
    return format(arena, "the longest word must be at least %d times the shortest",
                  NARROWEST_RANGE);
  return NULL;
}

static double rise(Samples samples) {
  return exp2(TOP(samples).log_value) *
         (1 - exp2(samples.items[0].log_value - TOP(samples).log_value));
}

// ---- Least squares

// The exponential is taken relative to the longest word, where it could overflow.
static double curve(Growth growth, double exponent, double n, double longest) {
  switch (growth) {
  case GROWTH_CONSTANT: return 0;
  case GROWTH_LOG: return log2(n);
  case GROWTH_LOG_SQUARED: return log2(n) * log2(n);
  case GROWTH_SQRT: return sqrt(n);
  case GROWTH_LINEAR: return n;
  case GROWTH_N_LOG_N: return n * log2(n);
  case GROWTH_POLYNOMIAL: return pow(n, exponent);
  default: return exp2(exponent * (n - longest));
  }
}

enum { CURVE, LOGARITHM, VALUE, COLUMNS };

typedef struct {
  double mean[COLUMNS], covariance[COLUMNS][COLUMNS];
} Moments;

// Of the values divided by the highest.
static Moments moments_of(Samples samples, Growth growth, double exponent) {
  Moments moments = {{0}, {{0}}};
  double count = (double)samples.count;
  for (int pass = 0; pass < 2; pass++) {
    EACH (sample, samples) {
      double row[] = {curve(growth, exponent, sample->n, TOP(samples).n), log2(sample->n),
                      exp2(sample->log_value - TOP(samples).log_value)};
      for (int i = 0; i < COLUMNS; i++) {
        if (!pass) moments.mean[i] += row[i] / count;
        for (int j = 0; pass && j < COLUMNS; j++)
          moments.covariance[i][j] +=
              (row[i] - moments.mean[i]) * (row[j] - moments.mean[j]) / count;
      }
    }
  }
  return moments;
}

static Fit least_squares(Samples samples, Growth growth, double exponent, bool with_log) {
  Moments moments = moments_of(samples, growth, exponent);
  double(*c)[COLUMNS] = moments.covariance;
  double determinant =
      c[CURVE][CURVE] * c[LOGARITHM][LOGARITHM] - c[CURVE][LOGARITHM] * c[CURVE][LOGARITHM];
  double log_factor =
      with_log && determinant > 0
          ? (c[CURVE][CURVE] * c[LOGARITHM][VALUE] - c[CURVE][LOGARITHM] * c[CURVE][VALUE]) /
                determinant
          : 0;
  double factor = c[CURVE][CURVE] > 0
                      ? (c[CURVE][VALUE] - log_factor * c[CURVE][LOGARITHM]) / c[CURVE][CURVE]
                      : 0;
  double variance = c[VALUE][VALUE] - factor * c[CURVE][VALUE] - log_factor * c[LOGARITHM][VALUE];
  Sample first = samples.items[0], last = TOP(samples);
  double range = 1 - exp2(first.log_value - last.log_value), highest = exp2(last.log_value);
  Fit fit = {growth, .exponent = exponent, .from = first.n, .to = last.n};
  fit.error = range > 0 ? sqrt(fmax(variance, 0)) / range : 0;
  fit.factor =
      factor * exp2(last.log_value - (growth == GROWTH_EXPONENTIAL ? exponent * last.n : 0));
  if (growth == GROWTH_EXPONENTIAL) return fit;
  fit.log_factor = log_factor * highest;
  fit.offset =
      (moments.mean[VALUE] - factor * moments.mean[CURVE] - log_factor * moments.mean[LOGARITHM]) *
      highest;
  if (fabs(fit.offset) < 1e-6 + 1e-12 * highest) fit.offset = 0;
  return fit;
}

// The term in log n is left out where it explains nothing. Beside a power it cannot be negative.
static Fit fit_curve(Samples samples, Growth growth, double exponent) {
  Fit plain = least_squares(samples, growth, exponent, false);
  if (growth <= GROWTH_LOG || growth == GROWTH_EXPONENTIAL) return plain;
  Fit richer = least_squares(samples, growth, exponent, true);
  bool is_needed = richer.error < plain.error / 2 && plain.error > exact_error / 10;
  return is_needed && (richer.log_factor > 0 || growth == GROWTH_LOG_SQUARED) ? richer : plain;
}

static Fit best_exponent(Samples samples, Growth growth, double first, double stride, int count) {
  Fit best = fit_curve(samples, growth, first);
  for (int i = 1; i < count; i++) {
    Fit fit = fit_curve(samples, growth, first + i * stride);
    if (fit.error < best.error * (1 - 1e-6) - 1e-9) best = fit;
  }
  return best;
}

Fit fit_class(Samples samples, Growth growth) {
  if (growth < GROWTH_POLYNOMIAL) return fit_curve(samples, growth, 0);
  if (growth == GROWTH_POLYNOMIAL) return best_exponent(samples, growth, 1.3, 0.05, 75);
  Sample last = TOP(samples), before = samples.items[samples.count - 2];
  double rate = fmax((last.log_value - before.log_value) / (last.n - before.n), 4 / last.n);
  return best_exponent(samples, growth, rate, rate * 0.02, 75);
}

// ---- Choosing a class

// Least squares see only the top of a steep curve. So its logarithm must be straight as well:
// against n for an exponential, and against log n for a polynomial.
static double steepening(Samples samples, bool against_log) {
  const Sample *top = &TOP(samples) - 2;
  double slopes[2];
  for (int i = 0; i < 2; i++)
    slopes[i] = (top[i + 1].log_value - top[i].log_value) /
                (against_log ? log2(top[i + 1].n / top[i].n) : top[i + 1].n - top[i].n);
  return slopes[1] / slopes[0];
}

static bool is_straight(Samples samples, bool against_log) {
  return steepening(samples, against_log) < 1.5 && steepening(samples, against_log) > 1 / 1.5;
}

// `power` is the exponent below 1.3 that fits best. Values beyond a double leave no factor, and
// only an exponential has those.
static bool fits_well(Samples samples, Fit fit, double power) {
  if (fit.growth >= GROWTH_POLYNOMIAL && !is_straight(samples, fit.growth == GROWTH_POLYNOMIAL))
    return false;
  if (fit.growth == GROWTH_EXPONENTIAL) return fit.error <= good_error;
  if (fit.growth == GROWTH_SQRT ? fabs(power - 0.5) > 0.06
                                : fit.growth > GROWTH_SQRT && power < 0.85)
    return false;
  bool is_short = TOP(samples).n < SHORT_WORD;
  if (fit.growth < GROWTH_LINEAR && (is_short || rise(samples) < LEAST_RISE_BELOW_LINEAR))
    return false;
  return isfinite(fit.factor) && fit.factor > 0 && rise(samples) >= LEAST_RISE &&
         fit.error <= (is_short && rise(samples) < SHORT_WORD ? exact_error : good_error);
}

static Fit no_class_fits(Arena *arena, Samples samples, Fit power) {
  Sample last = TOP(samples), before = samples.items[samples.count - 2];
  if (before.log_value > 64 && steepening(samples, false) > 1)
    return (Fit){GROWTH_EXPONENTIAL, .from = samples.items[0].n, .to = last.n,
                 .remark = format(arena, "its logarithm grows about as n^%.2g does",
                                  log(last.log_value / before.log_value) / log(last.n / before.n))};
  if (last.n < SHORT_WORD) return inconclusive("the words are too short to tell");
  if (power.error > good_error || !(power.factor > 0) || rise(samples) < LEAST_RISE_BELOW_LINEAR)
    return inconclusive("it bends away from log n, and no class fits well");
  return inconclusive(format(arena, "it outgrows log n, about as n^%.2g does", power.exponent));
}

// Any power of n competes with the classes, so that n^(1/3) is not taken for its nearest.
Fit fit_above_log(Arena *arena, Samples samples) {
  Fit fits[GROWTH_INCONCLUSIVE], power = best_exponent(samples, GROWTH_POLYNOMIAL, 0.1, 0.01, 120);
  double least = power.error, rounding = fmin(0.3 / rise(samples), good_error) + exact_error / 4;
  for (Growth growth = GROWTH_LOG_SQUARED; growth < GROWTH_INCONCLUSIVE; growth++) {
    fits[growth] = fit_class(samples, growth);
    if (fits_well(samples, fits[growth], power.exponent)) least = fmin(least, fits[growth].error);
  }
  for (Growth growth = GROWTH_LOG_SQUARED; growth < GROWTH_INCONCLUSIVE; growth++) {
    Fit fit = fits[growth];
    // A small power of n can pass for log² n, so that class gets no benefit of the doubt.
    double allowed =
        growth == GROWTH_LOG_SQUARED ? fmin(least + 1e-6, rounding) : 2 * least + rounding;
    if (!fits_well(samples, fit, power.exponent) || fit.error > allowed) continue;
    if (!isnormal(fit.factor) || fit.factor < 0)
      fit.factor = 0, fit.remark = format(arena, "its logarithm grows as %.4g·n", fit.exponent);
    return fit;
  }
  return no_class_fits(arena, samples, power);
}

// How far a parabola through the samples hangs below its chord.
static double sag(Samples samples) {
  double half = log2(TOP(samples).n / samples.items[0].n) / 2;
  return least_squares(samples, GROWTH_LOG_SQUARED, 0, true).factor * half * half;
}

Fit fit_growth(Arena *arena, Samples samples) {
  const char *too_few = why_too_few(arena, samples);
  if (too_few) return inconclusive(too_few);
  samples = upper_range(samples);
  size_t flat = samples.count - 1;
  while (flat && samples.items[flat - 1].log_value == TOP(samples).log_value) flat--;
  if (samples.items[flat].n * NARROWEST_RANGE <= TOP(samples).n)
    return (Fit){GROWTH_CONSTANT, round(exp2(TOP(samples).log_value)),
                 .from = samples.items[flat].n, .to = TOP(samples).n};
  Fit line = fit_class(samples, GROWTH_LOG);
  // Lengths that do not double meet the logarithm's steps unevenly, which can look like a bend.
  bool doubles = fabs(log2(line.to / line.from) + 1 - (double)samples.count) < 0.5;
  if (line.error <= good_log_error && sag(samples) <= fmax(line.factor / (doubles ? 4 : 2), 0.75))
    return line;
  return fit_above_log(arena, samples);
}

// ---- Formulas

static void add_term(Text *text, double factor, const char *term) {
  if (factor == 0) return;
  text_add(text, factor < 0 ? (text->count ? " − " : "−") : text->count ? " + " : "");
  factor = fabs(factor);
  text_format(text, factor >= 1e3 && factor < 1e9 ? "%.0f" : "%.4g", factor);
  text_add(text, term);
}

const char *fit_formula(Arena *arena, Fit fit) {
  static const char *const curves[] = {"", "·log₂ n", "·(log₂ n)²", "·√n", "·n", "·n·log₂ n"};
  if (fit.remark) return fit.remark;
  if (fit.growth == GROWTH_CONSTANT) return format(arena, "%.15g", fit.offset);
  Text text = {.arena = arena};
  add_term(&text, fit.factor,
           fit.growth < GROWTH_POLYNOMIAL
               ? curves[fit.growth]
               : format(arena, fit.growth == GROWTH_POLYNOMIAL ? "·n^%.3g" : "·2^(%.3g·n)",
                        fit.exponent));
  add_term(&text, fit.log_factor, curves[GROWTH_LOG]);
  add_term(&text, fit.offset, "");
  return text_string(&text);
}
