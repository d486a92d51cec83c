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

// Long enough for blocks to gain twins, and for guards to fail.
TEST(hot_loops_agree) {
  const char *const steps[] = {"\\b. b", "\\b x y. b y x", "\\b k. b (\\x y. k y x)",
                               "\\b k. b (\\x y. k (x y) x)"};
  for (size_t i = 0; i < LENGTH(steps); i++) {
    Program program = program_from(arena,
                                   format(arena,
                                          "two = \\f x. f (f x); three = \\f x. f (f (f x)); two "
                                          "two two three (%s) (\\k. k two three) (\\x y. x)",
                                          steps[i]),
                                   "");
    run_on_every_engine(arena, &program, (Position){3000000 / sampling_stride(1) + i, UINT64_MAX},
                        i);
  }
  Program church =
      program_from(arena, source_read(arena, "tools/bench/church.lam", NOWHERE)->text, "");
  run_on_every_engine(arena, &church, (Position){20000000 / sampling_stride(1), UINT64_MAX}, 1);
}

TEST(a_long_loop_agrees_far_past_64_bits) {
  Program program =
      program_from(arena, source_read(arena, "tools/bench/doubling.lam", NOWHERE)->text, "");
  const Figures *figures =
      &run_on_every_engine(arena, &program, (Position){300000, UINT64_MAX}, 1)->figures;
  assert_true(strlen(count_digits(arena, figures->peak.closures)) > 30);
}

TEST_MAIN(RUN(hot_loops_agree), RUN(a_long_loop_agrees_far_past_64_bits),
          RUN(golden_terms_give_their_figures), RUN(sizes_stay_exact_past_64_bits),
          RUN(sizes_that_overflow_in_a_loop_stay_exact), RUN(random_terms_agree_with_substitution),
          RUN(church_arithmetic_agrees_over_a_long_run))
