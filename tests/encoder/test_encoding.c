#include "encoder/decode.h"
#include "lambda/parse.h"
#include "lambda/print.h"
#include "lambda/walk.h"
#include "tests/helpers/figures.h"
#include "tests/helpers/generate.h"
#include "tests/helpers/reducer.h"
#include "tm/simulator.h"

TEST(golden_runs_give_their_figures) {
  EACH (row, read_rows(arena, "tests/golden/runs.tsv")) {
    const Machine *machine =
        machine_at(arena, format(arena, "tests/golden/%s.yaml", row->items[0]));
    Word word = word_from(machine, row->items[1]);
    Simulator *simulator = simulator_new(arena, machine, word);
    simulator_run(simulator, UINT64_MAX);
    assert_string_equal(verdict_name(simulator_verdict(simulator)), row->items[3]);
    assert_int_equal(simulator->steps, number_in(row->items[4]));
    assert_int_equal(simulator_cells(simulator), number_in(row->items[5]));

    const Encoding *encoding = encode_machine(arena, machine, ENCODING_MATHEMATICAL);
    assert_int_equal(encoding->term->size, number_in(row->items[2]));
    Program program = encoding_program(encoding, word, true);
    Run *run = run_on_every_engine(arena, &program, NO_LIMIT, word.length);
    assert_string_equal(verdict_name(decode_verdict(run_result(run))), row->items[3]);
    assert_golden_figures(arena, &run->figures, row->items + 6);
  }
}

// Written out here, so that the test does not lean on the encoder's own numerals.
static const char *numeral(Arena *arena, unsigned value) {
  return value ? format(arena, "(\\o i e. %s %s)", value % 2 ? "i" : "o", numeral(arena, value / 2))
               : "(\\o i e. e)";
}

static void assert_reduces(const Encoding *encoding, const char *from, const char *to) {
  ParseOptions options = {.definitions = encoding->definitions};
  const Term *term =
      term_parse(encoding->store, source_from_string(encoding->arena, "from", from), options);
  const Term *expected =
      term_parse(encoding->store, source_from_string(encoding->arena, "to", to), options);
  const Term *result = reduce_weak_head(encoding->store, term, &(uint64_t){100000});
  assert_non_null(result);
  assert_true(terms_equivalent(encoding->arena, result, expected));
}

TEST(succ_and_pred_do_arithmetic) {
  const Encoding *encoding =
      encode_machine(arena, machine_at(arena, "tests/golden/parity.yaml"), ENCODING_MATHEMATICAL);
  for (unsigned n = 0; n < 300; n++) {
    assert_reduces(encoding, format(arena, "succ I %s", numeral(arena, n)), numeral(arena, n + 1));
    assert_reduces(encoding, format(arena, "pred I %s", numeral(arena, n + 1)), numeral(arena, n));
    assert_reduces(encoding, format(arena, "append_1 I %s", numeral(arena, n)),
                   numeral(arena, 2 * n + 1));
    if (n)
      assert_reduces(encoding, format(arena, "append_0 I %s", numeral(arena, n)),
                     numeral(arena, 2 * n));
  }
}

TEST(lookup_finds_every_position) {
  const Encoding *encoding =
      encode_machine(arena, machine_at(arena, "tests/golden/parity.yaml"), ENCODING_MATHEMATICAL);
  const char *input =
      term_text(arena, encode_input(encoding, word_from(encoding->machine, "01101000111010110")));
  const char *expected = "L01101000111010110R";
  for (unsigned n = 0; expected[n]; n++)
    assert_reduces(encoding, format(arena, "lookup I %s (%s)", numeral(arena, n), input),
                   format(arena, "in_%c", expected[n]));
}

TEST(fix_init_and_final_do_their_jobs) {
  const Encoding *encoding =
      encode_machine(arena, machine_at(arena, "tests/golden/parity.yaml"), ENCODING_MATHEMATICAL);
  assert_reduces(encoding, "fix (\\f b. b (f false) I) true", "I");
  assert_reduces(encoding, "init I true",
                 "\\c. c true zero empty_work work_blank empty_work state_even");
  assert_reduces(encoding, "final I (\\c. c I I I I I state_accept)", "true");
  assert_reduces(encoding, "final I (\\c. c I I I I I state_reject)", "false");
}

static void check_random_run(Arena *arena, const Encoding *encoding, Word word, uint64_t seed,
                             size_t verdicts[3]) {
  enum { MOST_STEPS = 40 };
  Simulator *simulator = simulator_new(arena, encoding->machine, word);
  simulator_run(simulator, MOST_STEPS);
  Verdict verdict = simulator_verdict(simulator);
  verdicts[verdict]++;
  Program program = encoding_program(encoding, word, seed % 4);
  if (seed % 3 == 0) add_random_hints(arena, &(Random){seed}, &program);
  Run *run = run_on_every_engine(
      arena, &program, (Position){UINT64_MAX, MOST_STEPS + 1 + (verdict != VERDICT_UNKNOWN)}, seed);
  assert_int_equal(run->figures.position.visits, simulator->steps + 1);
  if (verdict == VERDICT_UNKNOWN) {
    Configuration expected = simulator_configuration(simulator, arena), found;
    assert_true(
        decode_configuration(arena, encoding, step_argument(run_space_kam(run)->stack), &found));
    assert_true(configurations_equal(encoding->machine, &expected, &found));
    return;
  }
  assert_int_equal(decode_verdict(run_result(run)), verdict);
  uint64_t beta = UINT64_MAX - 1;
  assert_int_equal(decode_verdict(reduce_weak_head(encoding->store, program.root, &beta)), verdict);
  assert_int_equal(beta, figures_beta(&run->figures, &space_kam));
}

TEST(random_machines_agree_on_simulator_engines_and_substitution) {
  size_t verdicts[3] = {0};
  for (uint64_t seed = 0; seed < 240; seed++) {
    Arena *scratch = arena_child(arena);
    Random random = {seed};
    const Machine *machine =
        machine_from(scratch, random_spec(scratch, &random, random_size(&random)));
    const Encoding *encoding = encode_machine(
        scratch, machine, seed % 2 ? ENCODING_MATHEMATICAL : seed / 2 % ENCODING_COUNT);
    check_random_run(scratch, encoding,
                     random_word_for(machine, &random, random_below(&random, 12)), seed, verdicts);
    arena_free(scratch);
  }
  for (size_t i = 0; i < LENGTH(verdicts); i++) assert_true(verdicts[i] >= 20);
}

TEST(plain_and_named_text_read_back_to_the_same_term) {
  for (uint64_t seed = 0; seed < 30; seed++) {
    Random random = {seed};
    const Encoding *encoding = encode_machine(
        arena, machine_from(arena, random_spec(arena, &random, random_size(&random))),
        seed % ENCODING_COUNT);
    Text named = {.arena = arena};
    term_print_named(&named, encoding->term, encoding->definitions);
    TermStore *store = store_new(arena);
    assert_true(terms_equivalent(arena, encoding->term, term_from(store, named.items)));
    assert_true(terms_equivalent(arena, encoding->term,
                                 term_from(store, term_text(arena, encoding->term))));
  }
}

TEST_MAIN(RUN(golden_runs_give_their_figures), RUN(succ_and_pred_do_arithmetic),
          RUN(lookup_finds_every_position), RUN(fix_init_and_final_do_their_jobs),
          RUN(random_machines_agree_on_simulator_engines_and_substitution),
          RUN(plain_and_named_text_read_back_to_the_same_term))
