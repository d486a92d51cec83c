// Growth classes, on made-up curves and on machines whose true growth is known.
#include "analysis/measurement/analysis.h"
#include "analysis/measurement/survey.h"
#include "analysis/measurement/sweep.h"
#include "analysis/measurement/trend.h"
#include "tests/helpers/harness.h"
#include "tm/usual_families.h"

#include <glob.h>
#include <math.h>
#include <stdio.h>

static double model(Growth growth, double n) {
  double bits = floor(log2(n)) + 1,
         curves[] = {0, bits, bits * bits, floor(sqrt(n)), n, n * log2(n), n * n};
  return growth == GROWTH_EXPONENTIAL ? fmax(n, log2(500 + exp2(fmin(n, 60))))
                                      : log2(500 + 26 * curves[growth] + (growth ? 60 * bits : 0));
}

static Fit fit_of(Arena *arena, Growth growth, double first, double last, double ratio,
                  double stride) {
  Samples samples = {0};
  for (size_t i = 0; first * pow(ratio, (double)i) + stride * (double)i <= last; i++) {
    double n = floor(first * pow(ratio, (double)i) + stride * (double)i);
    PUSH(arena, samples, {n, model(growth, n)});
  }
  return fit_growth(arena, worst_cases(arena, samples));
}

TEST(each_class_is_told_from_the_others) {
  for (Growth growth = 0; growth < GROWTH_INCONCLUSIVE; growth++)
    assert_string_equal(growth_names[fit_of(arena, growth, 2, 16384, 2, 0).growth],
                        growth_names[growth]);
  for (Growth growth = GROWTH_LOG; growth <= GROWTH_LINEAR; growth += GROWTH_LINEAR - GROWTH_LOG) {
    assert_int_equal(fit_of(arena, growth, 4, 256, 2, 0).growth, growth);
    assert_int_equal(fit_of(arena, growth, 3, 1000, 1.7, 0).growth, growth);
    assert_int_equal(fit_of(arena, growth, 10, 500, 1, 10).growth, growth);
  }
  assert_int_equal(fit_of(arena, GROWTH_EXPONENTIAL, 2, 20, 1, 1).growth, GROWTH_EXPONENTIAL);
  assert_string_equal(fit_formula(arena, fit_of(arena, GROWTH_LOG, 2, 1024, 2, 0)),
                      "86·log₂ n + 586");
}

TEST(too_few_or_too_narrow_sizes_are_inconclusive) {
  assert_int_equal(fit_of(arena, GROWTH_LINEAR, 2, 2000, 10, 0).growth, GROWTH_INCONCLUSIVE);
  assert_int_equal(fit_of(arena, GROWTH_CONSTANT, 100, 400, 1, 10).growth, GROWTH_INCONCLUSIVE);
  assert_int_equal(fit_growth(arena, (Samples){0}).growth, GROWTH_INCONCLUSIVE);
}

// As if a machine with that many cells on n symbols had been scouted up to 2^doublings.
static Growth scouted_class(Arena *arena, double (*cells)(double n), int doublings) {
  Scouting scouting = {0};
  for (int k = 0; k <= doublings; k++) {
    uint64_t n = (uint64_t)1 << k;
    PUSH(arena, scouting.stages, {n, n, 1, true, {n, 0, n, (uint64_t)cells((double)n)}});
  }
  return scouted_growth(arena, &scouting).growth;
}

static double two_counters(double n) { return 2 * log2(n) + 3; }
static double decimal_counter(double n) { return log10(n) + 2; }
static double with_fourth_root(double n) { return 5 * log2(n) + floor(pow(n, 0.25)); }
static double with_log_squared(double n) { return 20 * log2(n) + log2(n) * log2(n) / 8; }
static double with_late_slope(double n) { return log2(n) + 2 + n / 100000; }

TEST(a_curve_that_keeps_bending_is_not_log_at_any_range) {
  for (int doublings = 4; doublings <= 22; doublings++) {
    assert_int_equal(scouted_class(arena, two_counters, doublings),
                     doublings < 8 ? GROWTH_INCONCLUSIVE : GROWTH_LOG);
    assert_true(scouted_class(arena, with_fourth_root, doublings) > GROWTH_LOG);
    assert_true(scouted_class(arena, with_log_squared, doublings) > GROWTH_LOG);
  }
  assert_true(scouted_class(arena, with_late_slope, 18) > GROWTH_LOG);
  assert_int_equal(scouted_class(arena, decimal_counter, 22), GROWTH_LOG);
}

// What `tmc measure SPEC --sizes 4..LARGEST` concludes.
static Analysis measured(Arena *arena, const Machine *machine, Families families,
                         uint64_t largest) {
  SweepRequest request = {machine,   "spec",          families,
                          .seed = 1, .shard = {1, 1}, .time_budget = INFINITY};
  for (uint64_t size = 4; size <= largest; size *= 2) PUSH(arena, request.sizes, size);
  PUSH(
      arena, request.variants,
      {ENCODING_MATHEMATICAL, {usual_max_steps(machine, false), .max_states = DEFAULT_MAX_STATES}});
  SweepPlan plan = plan_sweep(arena, &request);
  Scoutings scoutings = survey(arena, (Scout){machine, 1, .budget = DEFAULT_SCOUT_STEPS},
                               plan.series, (Scoutings){0});
  return analyse(arena, run_sweep(arena, &plan, 1, NULL, (SweepWatcher){0}).records, scoutings);
}

// A label that is no class of tmc's must come out as inconclusive.
static void check_label(const char *path, const Analysis *analysis, const char *label) {
  const char *right = is_among(label, growth_names, GROWTH_INCONCLUSIVE) ? label : "inconclusive";
  if (!equal(growth_names[analysis->cells], right)) fprintf(stderr, "%s is %s\n", path, label);
  assert_string_equal(growth_names[analysis->cells], right);
  assert_true(analysis->bits >= analysis->cells);
  assert_int_equal(!why_not_at_most(analysis, GROWTH_LOG),
                   equal(label, "log") || equal(label, "constant"));
  assert_int_equal(analysis->series.items[0].preservation.finding, SPACE_PRESERVED);
}

TEST(each_labelled_machine_gets_its_class_and_none_above_log_passes) {
  glob_t files;
  assert_int_equal(glob("tests/growth/*.yaml", 0, NULL, &files), 0);
  assert_true(files.gl_pathc >= 25);
  for (size_t i = 0; i < files.gl_pathc; i += sampling_stride(3)) {
    Arena *scratch = arena_child(arena);
    const Machine *machine = machine_at(scratch, files.gl_pathv[i]);
    Analysis analysis = measured(scratch, machine, usual_families(scratch, machine), 256);
    check_label(files.gl_pathv[i], &analysis, machine->description);
    arena_free(scratch);
  }
  globfree(&files);
}

TEST(every_shipped_log_space_machine_passes) {
  glob_t files;
  assert_int_equal(glob("tm-specs/*.yaml", 0, NULL, &files), 0);
  for (size_t i = 0; i < files.gl_pathc; i += sampling_stride(3)) {
    Arena *scratch = arena_child(arena);
    const Machine *machine = machine_at(scratch, files.gl_pathv[i]);
    Families families = machine->families;
    if (equal(machine->name, "prime")) PUSH(scratch, families, {"1^n", "1^n", NOWHERE});
    if (families.count) {
      Analysis analysis = measured(scratch, machine, families, 64);
      const char *reason = why_not_at_most(&analysis, GROWTH_LOG);
      if (strstr(machine->description, "in linear space"))
        assert_int_equal(analysis.cells, GROWTH_LINEAR);
      else
        assert_string_equal(reason ? reason : "passes", "passes");
    }
    arena_free(scratch);
  }
  globfree(&files);
}

TEST_MAIN(RUN(each_class_is_told_from_the_others),
          RUN(too_few_or_too_narrow_sizes_are_inconclusive),
          RUN(a_curve_that_keeps_bending_is_not_log_at_any_range),
          RUN(each_labelled_machine_gets_its_class_and_none_above_log_passes),
          RUN(every_shipped_log_space_machine_passes))
