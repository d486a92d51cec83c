// Probabilistic machines: closed forms, and both sides against a plain count of every path.
#include "analysis/verification/cross_check.h"
#include "tests/helpers/generate.h"

static Chances checked(Arena *arena, const Encoding *encoding, Word word, uint64_t max_steps) {
  CrossCheck check = cross_check(arena, encoding, word,
                                 &(CheckOptions){.max_steps = max_steps, .max_states = 100000});
  assert_true(check.agree);
  assert_true(check.within_bound);
  return check.kam.chances;
}

static const char *over_power_of_two(Arena *arena, mpq_ptr value, size_t exponent) {
  mpq_div_2exp(value, value, exponent);
  return rational_text(arena, value);
}

TEST(the_random_walk_obeys_the_ballot_theorem) {
  const Machine *machine = machine_at(arena, "tm-specs/random-walk.yaml");
  const Encoding *encoding = encode_machine(arena, machine, ENCODING_MATHEMATICAL);
  for (size_t n = 0; n <= 70; n += 1 + n / 3) {
    mpq_ptr paths = rational_new(rationals_new(arena));
    mpz_bin_uiui(mpq_numref(paths), n, n / 2);
    Chances chances = checked(arena, encoding, random_word_for(machine, &(Random){0}, n), 100000);
    assert_string_equal(chances.accept, over_power_of_two(arena, paths, n));
    assert_string_equal(chances.undecided, "0");
  }
}

TEST(the_tester_rejects_in_proportion_to_the_mismatches) {
  const Machine *machine = machine_at(arena, "tm-specs/palindrome-tester.yaml");
  const Encoding *encoding = encode_machine(arena, machine, ENCODING_MATHEMATICAL);
  Random random = {1};
  for (size_t n = 0; n <= 18; n++) {
    Word word = random_word_for(machine, &random, n);
    size_t mismatches = 0, bits = 0;
    for (size_t i = 0; i < n; i++) mismatches += word.symbols[i] != word.symbols[n - 1 - i];
    while ((n + 1) >> bits) bits++;
    mpq_ptr caught = rational_new(rationals_new(arena));
    mpq_set_ui(caught, mismatches, 1);
    assert_string_equal(checked(arena, encoding, word, 100000).reject,
                        over_power_of_two(arena, caught, bits));
  }
}

static const char *random_probabilistic_spec(Arena *arena, Random *random) {
  static const char *const moves[] = {"left", "right", "stay"};
  static const char *const targets[] = {"a", "b", "c", "a", "b", "c", "accept", "reject"};
  static const char *const splits[][3] = {{"1"}, {"1/3", "2/3"}, {"0.5", "1/5", "3/10"}};
  Text text = {.arena = arena};
  text_add(&text, "start: a\nstates:\n");
  for (size_t rule = 0; rule < 6; rule++) {
    if (rule % 2 == 0) text_format(&text, "  %s:\n", targets[rule / 2]);
    text_format(&text, "    - {%schoose: [", rule % 2 ? "" : "work: 1, ");
    size_t split = random_below(random, LENGTH(splits));
    for (size_t i = 0; i <= split; i++) {
      text_format(&text, "{p: %s, write: %c, ", splits[split][i], "01_"[random_below(random, 3)]);
      text_format(&text, "input-head: %s, ", moves[1 + random_below(random, 2)]);
      text_format(&text, "work-head: %s, ", moves[random_below(random, 3)]);
      text_format(&text, "next: %s}, ", targets[random_below(random, LENGTH(targets))]);
    }
    text_add(&text, "]}\n");
  }
  return text.items;
}

// Adds each path's probability to the total of its verdict, and merges nothing.
static void follow_paths(Rationals *pool, Simulator *simulator, uint64_t left, mpq_srcptr chance,
                         mpq_ptr *totals) {
  Verdict verdict = simulator_verdict(simulator);
  if (verdict != VERDICT_UNKNOWN || !left) {
    mpq_add(totals[verdict], totals[verdict], chance);
    return;
  }
  const Rule *rule = simulator_next_rule(simulator);
  if (!rule || !rule->action.weight) {
    simulator_run(simulator, simulator->steps + 1);
    follow_paths(pool, simulator, left - 1, chance, totals);
    return;
  }
  Configuration before = simulator_configuration(simulator, pool->arena);
  before.tapes->cells =
      arena_copy(pool->arena, before.tapes->cells, before.tapes->length, sizeof(Symbol));
  for (const Action *choice = &rule->action; choice; choice = choice->alternative) {
    mpq_ptr share = rational_new(pool);
    mpq_mul(share, chance, rational_constant(pool, choice->weight));
    simulator_load(simulator, &before);
    simulator_apply(simulator, rule, choice);
    follow_paths(pool, simulator, left - 1, share, totals);
  }
}

TEST(merging_changes_no_probability) {
  size_t mixed = 0;
  for (uint64_t seed = 0; seed < 150; seed++) {
    Arena *scratch = arena_child(arena);
    Random random = {seed};
    const Machine *machine = machine_from(scratch, random_probabilistic_spec(scratch, &random));
    Word word = random_word_for(machine, &random, random_below(&random, 6));
    uint64_t limit = random_below(&random, 9);
    Rationals *pool = rationals_new(scratch);
    mpq_ptr totals[] = {rational_new(pool), rational_new(pool), rational_new(pool)};
    follow_paths(pool, simulator_new(scratch, machine, word), limit, rational_constant(pool, "1"),
                 totals);
    Chances chances =
        checked(scratch, encode_machine(scratch, machine, seed % ENCODING_COUNT), word, limit);
    assert_string_equal(chances.accept, rational_text(scratch, totals[VERDICT_ACCEPT]));
    assert_string_equal(chances.reject, rational_text(scratch, totals[VERDICT_REJECT]));
    assert_string_equal(chances.undecided, rational_text(scratch, totals[VERDICT_UNKNOWN]));
    mixed += mpq_sgn(totals[0]) && mpq_sgn(totals[1]) && mpq_sgn(totals[2]);
    arena_free(scratch);
  }
  assert_true(mixed > 10);
}

TEST_MAIN(RUN(the_random_walk_obeys_the_ballot_theorem),
          RUN(the_tester_rejects_in_proportion_to_the_mismatches),
          RUN(merging_changes_no_probability))
