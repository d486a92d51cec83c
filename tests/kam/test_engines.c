#include "lambda/scott.h"
#include "lambda/walk.h"
#include "tests/helpers/figures.h"
#include "tests/helpers/generate.h"
#include "tests/helpers/reducer.h"

static Program program_from(Arena *arena, const char *function, const char *argument) {
  TermStore *store = store_new(arena);
  store->space = SPACE_INPUT;
  const Term *input = *argument ? term_from(store, argument) : NULL;
  store->space = SPACE_PROGRAM;
  return program_of(store, term_from(store, function), input, true);
}

TEST(golden_terms_give_their_figures) {
  EACH (row, read_rows(arena, "tests/golden/terms.tsv")) {
    Program program = program_from(arena, row->items[1], row->items[2]);
    assert_golden_figures(arena, &run_on_every_engine(arena, &program, NO_LIMIT, 1)->figures,
                          row->items + 3);
  }
}

TEST(sizes_stay_exact_past_64_bits) {
  Count expected = count_of(4);
  for (size_t n = 1; n <= 100; n++, count_add(arena, &expected, expected)) {
    Program program = program_from(arena, exploding_term(arena, n), "");
    const Figures *figures = &run_on_every_engine(arena, &program, NO_LIMIT, n)->figures;
    assert_int_equal(figures_beta(figures, &space_kam), n + 2);
    assert_string_equal(count_digits(arena, figures->peak.closures), count_digits(arena, expected));
  }
}

TEST(sizes_that_overflow_in_a_loop_stay_exact) {
  Program program =
      program_from(arena, "(\\f. f f f f) (\\f a b. f f (\\p. p a b) (\\p. p a b))", "");
  const Figures *figures =
      &run_on_every_engine(arena, &program, (Position){5000, UINT64_MAX}, 1)->figures;
  assert_true(strlen(count_digits(arena, figures->peak.closures)) > 100);
}

static const Term *random_string(TermStore *store, Random *random) {
  ScottAlphabet alphabet = scott_alphabet(store, "s", 1 + random_below(random, 2));
  const Term *string = scott_empty(&alphabet);
  for (size_t length = random_below(random, 6); length; length--)
    string = scott_prepend(&alphabet, random_below(random, alphabet.size), string);
  return string;
}

TEST(random_terms_agree_with_substitution) {
  size_t halted = 0, diverged = 0;
  for (uint64_t seed = 0; seed < 6000; seed++) {
    Arena *scratch = arena_child(arena);
    Random random = {seed};
    TermStore *store = store_new(scratch);
    store->space = SPACE_INPUT;
    const Term *input = seed % 3 == 0   ? NULL
                        : seed % 3 == 1 ? random_string(store, &random)
                                        : random_term(store, &random, 12);
    store->space = SPACE_PROGRAM;
    Program program =
        program_of(store, random_term(store, &random, 10 + seed % 90), input, seed % 2);
    add_random_hints(scratch, &random, &program);
    Run *run = run_on_every_engine(scratch, &program, (Position){1500, UINT64_MAX}, seed);
    uint64_t steps = figures_beta(&run->figures, &space_kam), beta = steps;
    const Term *reduced =
        space_kam.is_final(run->state) ? reduce_weak_head(store, program.root, &steps) : NULL;
    if (space_kam.is_final(run->state)) {
      assert_non_null(reduced);
      assert_int_equal(steps, beta);
      assert_true(terms_equivalent(scratch, reduced, run_result(run)));
    }
    halted += reduced && beta > 3;
    diverged += !reduced;
    arena_free(scratch);
  }
  assert_true(halted > 1000 && diverged > 100);
}

TEST(church_arithmetic_agrees_over_a_long_run) {
  Program program =
      program_from(arena,
                   "two = \\f x. f (f x); three = \\f x. f (f (f x)); not = \\b x y. b y x;"
                   "three two three not (\\x y. x) two three",
                   "");
  Run *run = run_on_every_engine(arena, &program, NO_LIMIT, 1);
  assert_true(run->figures.position.transitions > 30000);
  assert_string_equal(term_text(arena, run_result(run)), "\\f x. f (f (f x))"); // 3^8 is odd
}

// `call` is made again and again on one argument, with a continuation that keeps growing.
static uint64_t replayed_of(Arena *arena, const char *call, size_t cache_bytes) {
  Program program = program_from(
      arena, format(arena, "(\\f. f f f) (\\f n. (%s) (\\r. f f (\\z. z n)) (\\a b. a))", call),
      "");
  program.hints[0] = (Hint){term_from(program.store, call), .arguments = 2, .continuation = 0};
  Position limit = {20000, UINT64_MAX};
  Run *reference = run_on_every_engine(arena, &program, limit, 1);
  Run *run = run_start(arena, &program,
                       (RunOptions){.engine = ENGINE_SUMMARY, .cache_bytes = cache_bytes});
  assert_false(run_until(run, limit));
  assert_same_figures(arena, &run->figures, &reference->figures);
  return run->figures.replayed_beta;
}

TEST(a_call_is_replayed_only_if_it_leaves_its_continuation_alone) {
  assert_true(replayed_of(arena, "\\k x. x (\\u. k u) x x", 0) > 1000);
  assert_true(replayed_of(arena, "\\k x. x (\\u. k u) x x", 1) > 1000); // one summary always fits
  assert_int_equal(replayed_of(arena, "\\k x. x k k x", 0), 0);         // copies it
  assert_int_equal(replayed_of(arena, "\\k x. (\\c. x c c x) (\\u. k u)", 0),
                   0); // copies what holds it
  assert_int_equal(replayed_of(arena, "\\k x. (\\w. w w) (\\w. w w)", 0), 0); // drops it
}

TEST_MAIN(RUN(a_call_is_replayed_only_if_it_leaves_its_continuation_alone),
          RUN(golden_terms_give_their_figures), RUN(sizes_stay_exact_past_64_bits),
          RUN(sizes_that_overflow_in_a_loop_stay_exact), RUN(random_terms_agree_with_substitution),
          RUN(church_arithmetic_agrees_over_a_long_run))
