#include "tests/helpers/figures.h"

#include "lambda/folded.h"
#include "lambda/walk.h"
#include "support/random.h"

void assert_same_figures(Arena *arena, const Figures *a, const Figures *b) {
  assert_memory_equal(&a->position, &b->position, sizeof a->position);
  assert_memory_equal(a->by_rule, b->by_rule, sizeof a->by_rule);
  assert_string_equal(count_digits(arena, a->peak.closures), count_digits(arena, b->peak.closures));
  assert_string_equal(count_digits(arena, a->peak.bits), count_digits(arena, b->peak.bits));
}

void assert_golden_figures(Arena *arena, const Figures *figures, const char *const *columns) {
  assert_int_equal(figures_beta(figures, &space_kam), number_in(columns[0]));
  for (size_t rule = 0; rule < SPACE_KAM_RULE_COUNT; rule++)
    assert_int_equal(figures->by_rule[rule], number_in(columns[1 + rule]));
  assert_string_equal(count_digits(arena, figures->peak.closures), columns[6]);
  assert_string_equal(count_digits(arena, figures->peak.bits), columns[7]);
}

// Each engine unfolds a folded term for itself.
static void assert_same_closure(Arena *arena, const Closure *a, const Closure *b) {
  assert_true(terms_equivalent(arena, term_lasting(a->term), term_lasting(b->term)));
  assert_int_equal(count_compare(a->size.closures, b->size.closures), 0);
  assert_int_equal(count_compare(a->size.bits, b->size.bits), 0);
}

static void assert_same_state(Arena *arena, const SpaceKam *a, const SpaceKam *b) {
  assert_same_closure(arena, a->active, b->active);
  assert_int_equal(a->stack.count, b->stack.count);
  for (size_t i = 0; i < a->stack.count; i++)
    assert_same_closure(arena, a->stack.items[i], b->stack.items[i]);
}

Run *run_on_every_engine(Arena *arena, const Program *program, Position limit, uint64_t seed) {
  Random random = {seed};
  Run *runs[ENGINE_COUNT];
  for (Engine engine = 0; engine < ENGINE_COUNT; engine++)
    runs[engine] =
        run_start(arena, program,
                  (RunOptions){.engine = engine, .cache_bytes = seed % 4 ? 0 : 1 + seed % 1000});
  Run *reference = runs[ENGINE_REFERENCE];
  Position early = {random_below(&random, MIN(limit.transitions, 3000)), limit.visits};
  Position stages[] = {
      early, {limit.transitions, random_below(&random, MIN(limit.visits, 20))}, limit};
  for (size_t stage = program->watched ? 0 : 1; stage < LENGTH(stages); stage++) {
    Position stop = stage == 1 && !program->watched ? early : stages[stage];
    bool halted = run_until(reference, stop);
    for (Engine engine = 0; engine < ENGINE_COUNT; engine++) {
      assert_int_equal(run_until(runs[engine], stop), halted);
      assert_same_figures(arena, &runs[engine]->figures, &reference->figures);
      assert_same_state(arena, run_space_kam(runs[engine]), run_space_kam(reference));
      if (halted)
        assert_true(terms_equivalent(arena, run_result(runs[engine]), run_result(reference)));
    }
  }
  return reference;
}

const char *exploding_term(Arena *arena, size_t n) {
  const char *term = "\\y i. i";
  for (size_t level = n + 1; level--;) {
    Text argument = {.arena = arena};
    for (size_t i = 0; i <= MAX(level, 1); i++) text_format(&argument, " x%zu", level ? i : 0);
    term = format(arena, "\\x%zu. (%s) (%s)", level, term, argument.items);
  }
  return format(arena, "(%s) (\\i. i)", term);
}
