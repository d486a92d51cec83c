// The class of the cells comes from scouting, and the runs can only cast doubt on it. The class of
// the bits comes from that of the cells and the bound, or where no bound applies, from the runs.
#include "analysis/measurement/series.h"

#include "analysis/measurement/survey.h"
#include "analysis/measurement/trend.h"

#include <math.h>
#include <stdlib.h>

const char *const preserved_names[] = {"preserved", "not preserved", "inconclusive"};

// From here on, words that no scouting covers can show a logarithm by themselves.
enum { LONG_WORD = 4096 };
static const double worst_shown_error = 0.1;

static Samples samples_of(Arena *arena, const Series *series, Quantity quantity) {
  Samples samples = {0};
  EACH (record, series->records)
    if (record->halted)
      PUSH(arena, samples, {(double)record->length, digits_log2(record_digits(record, quantity))});
  return worst_cases(arena, samples);
}

static const char *why_no_evidence(const Series *series, const Scouting *scouting) {
  bool reads_input = false;
  EACH (record, series->records)
    reads_input |= record->length * 2 >= TOP(series->records).length &&
                   record->input_read * 2 >= record->length;
  return !reads_input ? NEVER_READ : scouting ? scouting->no_evidence : NULL;
}

// ---- Cells

static const Record *run_out_of_line(const Series *series, Scoutings scoutings) {
  EACH (record, series->records) {
    uint64_t allowed = 0;
    EACH (scouting, scoutings) allowed = MAX(allowed, cells_allowed(scouting, record->length));
    if (strtoull(record->cells, NULL, 10) > allowed) return record;
  }
  return NULL;
}

static bool is_above_log(Fit fit) {
  return fit.growth > GROWTH_LOG && fit.growth != GROWTH_INCONCLUSIVE;
}

static Fit not_scouted(Fit of_runs) {
  return of_runs.growth > GROWTH_LOG
             ? of_runs
             : inconclusive("the machine was not scouted; give it to `tmc report` with --spec");
}

static Fit cells_of_family(Arena *arena, const Series *series, const Scouting *scouting,
                           Fit of_runs) {
  if (!scouting) return not_scouted(of_runs);
  if (!went_far_enough(scouting) && (is_above_log(of_runs) || !*series->setup.pattern))
    return of_runs;
  Fit scouted = scouted_growth(arena, scouting);
  const Record *odd = run_out_of_line(series, (Scoutings){(Scouting *)scouting, 1, 1});
  if (scouted.growth > GROWTH_LOG || !odd) return scouted;
  return is_above_log(of_runs)
             ? of_runs
             : breaks_the_trend(arena, odd->length, strtoull(odd->cells, NULL, 10));
}

// Listed words cannot be made longer, so the machine's families must bear them out.
static Fit cells_of_listed_words(Arena *arena, const Series *series, Scoutings scoutings,
                                 Fit of_runs) {
  if (of_runs.growth > GROWTH_LOG || !scoutings.count) return not_scouted(of_runs);
  Fit fastest = of_runs;
  EACH (scouting, scoutings) {
    Fit scouted = scouted_growth(arena, scouting);
    if (!scouting->no_evidence && scouted.growth > fastest.growth) fastest = scouted;
  }
  if (fastest.growth > GROWTH_LOG || of_runs.to >= LONG_WORD || !run_out_of_line(series, scoutings))
    return fastest;
  return inconclusive(format(arena, "no family is like these words, so it takes some of %s",
                             counted(arena, LONG_WORD, "symbol")));
}

// ---- Bits

static bool has_logarithmic_closures(const Series *series) {
  bool holds = !equal(series->setup.encoding, encoding_names[ENCODING_INTRINSIC]);
  EACH (record, series->records) holds &= record->has_bound && record->within_bound;
  return holds;
}

static bool has_logarithmic_bound(const Series *series) {
  return has_logarithmic_closures(series) && equal(series->setup.address_spaces, "separate");
}

// With one address space each closure takes log n bits, so the bound allows no faster class.
static Growth fastest_in_one_space(const Series *series) {
  Growth cells = series->cells.growth;
  if (!has_logarithmic_closures(series)) return GROWTH_EXPONENTIAL;
  if (cells == GROWTH_CONSTANT && equal(series->setup.encoding, encoding_names[ENCODING_CURSOR]))
    return GROWTH_LOG;
  return cells == GROWTH_LINEAR ? GROWTH_N_LOG_N : MAX(cells, GROWTH_LOG_SQUARED);
}

// A class that is known from elsewhere gets a curve only if these runs show it.
static Fit known_class(Samples samples, Growth growth, const char *source) {
  samples = upper_range(samples);
  Fit fit = fit_class(samples, growth);
  bool shows = growth == GROWTH_LOG || fit.error < fit_class(samples, GROWTH_LOG).error / 2;
  if (shows && fit.error <= worst_shown_error && isnormal(fit.factor) && fit.factor > 0) return fit;
  return (Fit){growth, .from = fit.from, .to = fit.to, .remark = source};
}

static Fit bits_of(Arena *arena, const Series *series, Samples samples, Fit of_runs) {
  Growth cells = series->cells.growth;
  if (why_too_few(arena, samples)) return of_runs;
  if (cells == GROWTH_INCONCLUSIVE) return inconclusive("as for the cells, which they contain");
  if (has_logarithmic_bound(series))
    return known_class(samples, MAX(cells, GROWTH_LOG), "as cells + log n, by the bound");
  if (of_runs.growth < cells)
    return known_class(samples, cells, "at least as the cells that they contain");
  // The first widening can look like any fast class.
  if (equal(series->setup.address_spaces, "shared") && of_runs.growth != GROWTH_INCONCLUSIVE &&
      (of_runs.growth <= GROWTH_LOG || of_runs.growth > fastest_in_one_space(series)))
    return inconclusive("pointers widen only once the input is larger than the program");
  return of_runs;
}

// Each run has checked that they are within a constant factor of its bits.
static Fit tape_cells_of(Arena *arena, const Series *series) {
  Growth bits = series->bits.growth;
  if (bits == GROWTH_INCONCLUSIVE) return inconclusive("as for the bits, which bound them");
  return known_class(samples_of(arena, series, QUANTITY_TAPE_CELLS), bits,
                     "at most as the bits, which bound them");
}

// ---- Preservation

static double per_cell_and_bit(const Record *record, const char *bits) {
  double ratio =
      exp2(digits_log2(bits)) / (exp2(digits_log2(record->cells)) + log2((double)record->length));
  return *bits && isfinite(ratio) ? ratio : 0;
}

// Where no bound applies, only classes can be compared, and the widest of them say too little.
static Preserved preserved_by_class(const Series *series) {
  Growth bits = series->bits.growth;
  if (bits == GROWTH_INCONCLUSIVE) return SPACE_UNDECIDED;
  if (bits > MAX(series->cells.growth, GROWTH_LOG)) return SPACE_NOT_PRESERVED;
  bool is_doubtful = series->bits.remark || bits >= GROWTH_POLYNOMIAL ||
                     equal(series->setup.address_spaces, "shared");
  return is_doubtful ? SPACE_UNDECIDED : SPACE_PRESERVED;
}

static Preservation preservation_of(Arena *arena, const Series *series, Samples bits) {
  static const char *const reasons[] = {
      [SPACE_PRESERVED] = "the bits are of the class of cells + log n",
      [SPACE_NOT_PRESERVED] = "the bits outgrow cells + log n",
      [SPACE_UNDECIDED] = "no bound applies, and the runs do not tell"};
  Preservation found = {SPACE_UNDECIDED,
                        .reason = series->no_evidence ? "no evidence" : why_too_few(arena, bits)};
  EACH (record, series->records) {
    if (!record->halted || !record->length) continue;
    found.length = record->length;
    found.constant = per_cell_and_bit(record, record->bits);
    found.bound_constant = per_cell_and_bit(record, record->bound_bits);
  }
  if (found.reason) return found;
  bool is_bounded = has_logarithmic_bound(series);
  found.finding = is_bounded ? SPACE_PRESERVED : preserved_by_class(series);
  found.reason = is_bounded ? "every run is within the bound" : reasons[found.finding];
  return found;
}

void conclude_series(Arena *arena, Series *series, Scoutings scoutings) {
  const Scouting *scouting = scouting_for(scoutings, &series->setup);
  Samples bits = samples_of(arena, series, QUANTITY_BITS);
  series->no_evidence = why_no_evidence(series, scouting);
  if (series->no_evidence) {
    series->cells = series->bits =
        inconclusive(format(arena, "no evidence: %s", series->no_evidence));
  } else {
    Fit of_runs = fit_growth(arena, samples_of(arena, series, QUANTITY_CELLS));
    series->cells = series->setup.kind == WORDS_FAMILY
                        ? cells_of_family(arena, series, scouting, of_runs)
                        : cells_of_listed_words(arena, series, scoutings, of_runs);
    series->bits = bits_of(arena, series, bits, fit_growth(arena, bits));
  }
  if (has_tapes(series)) series->tape_cells = tape_cells_of(arena, series);
  series->preservation = preservation_of(arena, series, bits);
}
