#include "analysis/measurement/trend.h"

#include <math.h>

enum {
  SHORTEST_WORD = 8, // shorter ones show only how a machine starts
  MOST_STAGES = 64,
  // In doublings:
  FEWEST = 5,
  STEADY = 9,      // of equal gains; log n · log log n keeps one for at most eight
  LONG_RANGE = 13, // below this, an uneven climb could be a small power of n
  RECENT = 6,
  RETRIES = 3, // in which a longer word must match the most cells so far
};

// The most cells up to each stage.
typedef struct {
  size_t count;
  const Stage *stages;
  uint64_t cells[MOST_STAGES];
} Climb;

static Climb climb_of(const Scouting *scouting) {
  Climb climb = {0};
  EACH (stage, scouting->stages) {
    uint64_t so_far = climb.count ? climb.cells[climb.count - 1] : 0;
    // The last stages try few words. Once they miss the costly ones, they mean nothing.
    if (climb.count == MOST_STAGES || (!stage->has_residues && stage->worst.cells < so_far))
      return climb;
    if (stage->length < SHORTEST_WORD) continue;
    if (!climb.count) climb.stages = stage;
    climb.cells[climb.count++] = MAX(stage->worst.cells, so_far);
  }
  return climb;
}

static uint64_t gain(const Climb *climb, size_t doubling) {
  return climb->cells[doubling + 1] - climb->cells[doubling];
}

// Over the doublings from the first up to the end, which is left out.
typedef struct {
  uint64_t least, most;
  double mean;
} Gains;

static Gains gains_in(const Climb *climb, size_t first, size_t end) {
  Gains gains = {UINT64_MAX, 0,
                 (double)(climb->cells[end] - climb->cells[first]) / (double)(end - first)};
  for (size_t i = first; i < end; i++) {
    gains.least = MIN(gains.least, gain(climb, i));
    gains.most = MAX(gains.most, gain(climb, i));
  }
  return gains;
}

// Whether the later half gains more than the earlier one. A counter in base 3 climbs unevenly, so
// the totals may differ by one such step.
static bool bends_after(const Climb *climb, size_t first) {
  size_t end = climb->count - 1, middle = (first + end) / 2;
  Gains earlier = gains_in(climb, first, middle), later = gains_in(climb, middle, end);
  double step = (double)(earlier.most - earlier.least) / (double)(middle - first);
  size_t outgrown = 0;
  for (size_t i = first; i < middle; i++) outgrown += gain(climb, i) < later.least;
  return later.most > earlier.most || 2 * outgrown >= middle - first ||
         later.mean > earlier.mean + step + 1e-9;
}

static bool climbs_like_log(const Climb *climb) {
  size_t end = climb->count - 1;
  if (end > FEWEST) {
    Gains tail = gains_in(climb, end - MIN(STEADY, end - 1), end);
    if (tail.least && tail.least == tail.most) return true;
  }
  if (bends_after(climb, 0)) return false;
  if (end >= LONG_RANGE) return !bends_after(climb, end / 2 - 1);
  for (size_t i = end - MIN(end, RECENT); i + 1 < end; i++)
    if (gain(climb, i + 1) > gain(climb, i)) return false;
  return true;
}

static Samples samples_from(Arena *arena, const Climb *climb, size_t first) {
  Samples samples = {0};
  for (size_t i = first; i < climb->count; i++)
    PUSH(arena, samples, {(double)climb->stages[i].length, log2((double)MAX(climb->cells[i], 1))});
  return samples;
}

// Over the widest range in which no stage is off the line by as much as one doubling gains.
static Fit log_fit(Arena *arena, const Climb *climb) {
  size_t end = climb->count - 1;
  double tolerance = (double)MAX(gains_in(climb, end / 2, end).most, 1);
  for (size_t first = 0; first + FEWEST <= end && first <= end / 2 + 1; first++) {
    Samples samples = samples_from(arena, climb, first);
    Fit fit = fit_class(samples, GROWTH_LOG);
    double furthest = 0;
    EACH (sample, samples)
      furthest =
          fmax(furthest, fabs(exp2(sample->log_value) - fit.factor * log2(sample->n) - fit.offset));
    if (furthest < tolerance && fit.factor > 0) return fit;
  }
  return inconclusive("it climbs too unevenly for any class");
}

// A costly word of a rare length leaves a flat stretch behind it, which is no sign of constancy.
static const Probe *unmatched_record(const Climb *climb) {
  const Probe *record = &climb->stages[climb->count - 1].worst;
  for (size_t i = climb->count; i--;)
    if (climb->stages[i].worst.cells > record->cells) record = &climb->stages[i].worst;
  for (size_t i = climb->count - MIN(climb->count, RETRIES); i < climb->count; i++)
    if (climb->stages[i].worst.cells == record->cells) return NULL;
  return record;
}

Fit breaks_the_trend(Arena *arena, uint64_t length, uint64_t cells) {
  return inconclusive(format(arena, "a word of %s takes %s, out of line with the others",
                             counted(arena, length, "symbol"), counted(arena, cells, "cell")));
}

static bool is_out_of_line(const Scouting *scouting, const Probe *probe) {
  return probe->cells > cells_allowed(scouting, probe->length);
}

static Fit at_most_log(Arena *arena, const Scouting *scouting, const Climb *climb, bool is_flat) {
  const Probe *odd = unmatched_record(climb);
  if (is_out_of_line(scouting, &scouting->cut_short)) odd = &scouting->cut_short;
  EACH (stage, scouting->stages)
    if (is_out_of_line(scouting, &stage->worst)) odd = &stage->worst;
  if (odd) return breaks_the_trend(arena, odd->length, odd->cells);
  if (!is_flat) return log_fit(arena, climb);
  size_t end = climb->count - 1, first = end;
  while (first && !gain(climb, first - 1)) first--;
  return (Fit){GROWTH_CONSTANT, (double)climb->cells[end],
               .from = (double)climb->stages[first].length,
               .to = (double)climb->stages[end].length};
}

bool went_far_enough(const Scouting *scouting) {
  Climb climb = climb_of(scouting);
  return climb.count > FEWEST && climb.stages[1].has_residues;
}

Fit scouted_growth(Arena *arena, const Scouting *scouting) {
  if (scouting->no_evidence)
    return inconclusive(format(arena, "no evidence: %s", scouting->no_evidence));
  if (!went_far_enough(scouting))
    return inconclusive("scouting ended on short words; --scout-steps takes it further");
  Climb climb = climb_of(scouting);
  size_t end = climb.count - 1;
  bool is_flat = climb.cells[end - MAX(end - end / 2, FEWEST)] == climb.cells[end];
  if (is_flat || climbs_like_log(&climb)) return at_most_log(arena, scouting, &climb, is_flat);
  return fit_above_log(arena, samples_from(arena, &climb, 0));
}

uint64_t cells_allowed(const Scouting *scouting, uint64_t length) {
  Climb climb = climb_of(scouting);
  if (climb.count < 2) return 0;
  if (length < SHORTEST_WORD) return UINT64_MAX;
  size_t end = climb.count - 1, stage = 0;
  uint64_t step = gains_in(&climb, end / 2, end).most;
  while (stage < end && climb.stages[stage].length < length) stage++;
  uint64_t allowed = climb.cells[stage] + step;
  for (; length > climb.stages[stage].length; length = (length + 1) / 2) allowed += step;
  return allowed;
}
