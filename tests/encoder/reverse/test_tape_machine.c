// A run of tape_kam fails unless its tapes hold the reference engine's state after every
// transition, within the bound on cells. The last test shows that this check has teeth.
#include "analysis/verification/tape_kam.h"
#include "encoder/decode.h"
#include "lambda/parse.h"
#include "lambda/walk.h"
#include "tests/helpers/figures.h"
#include "tests/helpers/generate.h"
#include "tm/simulator.h"
#include "tm/spec/write.h"

static Run *on_tapes(Arena *arena, const Program *program, uint64_t transitions) {
  Run *run = run_start(arena, program, (RunOptions){.machine = &tape_kam});
  run_until(run, (Position){transitions, UINT64_MAX});
  run->figures = run_figures(run, arena);
  return run;
}

static Footprint checked_run(Arena *arena, const Program *program, uint64_t transitions) {
  Run *tapes = on_tapes(arena, program, transitions),
      *engine = run_start(arena, program, (RunOptions){0});
  if (run_until(engine, (Position){transitions, UINT64_MAX}))
    assert_true(terms_equivalent(arena, run_result(tapes), run_result(engine)));
  assert_same_figures(arena, &tapes->figures, &engine->figures);
  assert_true(tapes->figures.footprint.cells <= 3 * engine->figures.peak.bits.small + 4);
  return tapes->figures.footprint;
}

static const Term *string_of(TermStore *store, size_t symbols, const char *digits) {
  ScottAlphabet alphabet = scott_alphabet(store, "b", symbols);
  store->space = SPACE_INPUT;
  const Term *string = scott_empty(&alphabet);
  for (size_t i = strlen(digits); i--;)
    string = scott_prepend(&alphabet, (size_t)digits[i] - '0', string);
  store->space = SPACE_PROGRAM;
  return string;
}

static Program applied(Arena *arena, const char *path, size_t symbols, const char *digits) {
  TermStore *store = store_new(arena);
  const Term *term = term_parse(store, source_read(arena, path, NOWHERE), (ParseOptions){0});
  return program_of(store, term, string_of(store, symbols, digits), true);
}

static const char *random_digits(Arena *arena, Random *random, size_t length) {
  Text digits = {.arena = arena};
  while (length--) text_add(&digits, random_below(random, 2) ? "1" : "0");
  return text_string(&digits);
}

// By turns alone, on a bare string, and on one with markers.
TEST(random_terms_run_in_lock_step) {
  size_t verdicts = 0, long_runs = 0;
  for (uint64_t seed = 0; seed < 6000; seed += sampling_stride(1)) {
    Arena *scratch = arena_child(arena);
    Random random = {seed};
    TermStore *store = store_new(scratch);
    const Term *term = random_term(store, &random, 3 + random_below(&random, 60));
    const char *word = random_digits(scratch, &random, random_below(&random, 6));
    size_t kind = random_below(&random, 3);
    const Term *input = kind == 0   ? NULL
                        : kind == 1 ? string_of(store, 2, word)
                                    : string_of(store, 4, format(scratch, "2%s3", word));
    Program program = program_of(store, term, input, random_below(&random, 4));
    Footprint footprint = checked_run(scratch, &program, 80);
    verdicts += equal(footprint.result, "accept") || equal(footprint.result, "reject");
    long_runs += equal(footprint.result, "unknown");
    arena_free(scratch);
  }
  assert_true(verdicts > 10 && long_runs > 3);
}

TEST(the_scrolling_terms_run_in_lock_step) {
  const char *const terms[] = {"toy", "local-copy", "global-copy"};
  Random random = {1};
  for (size_t i = 0; i < LENGTH(terms); i++) {
    for (size_t length = 0; length <= 70; length += 1 + length / 3) {
      Program program = applied(arena, format(arena, "examples/terms/%s.lam", terms[i]), 2,
                                random_digits(arena, &random, length));
      assert_string_equal(checked_run(arena, &program, UINT64_MAX).result, "no boolean");
    }
  }
}

// Each of the three tapes holds the one pointer into the input at some time.
TEST(no_smaller_factor_would_do) {
  Random random = {1};
  uint64_t cells[2], bits[2];
  for (size_t i = 0; i < 2; i++) {
    Program program =
        applied(arena, "examples/terms/toy.lam", 2, random_digits(arena, &random, 200 << 4 * i));
    const Figures *figures = &on_tapes(arena, &program, UINT64_MAX)->figures;
    cells[i] = figures->footprint.cells;
    bits[i] = figures->peak.bits.small;
  }
  assert_int_equal(bits[1] - bits[0], 4);
  assert_int_equal(cells[1] - cells[0], 3 * 4);
}

TEST(the_golden_machines_keep_their_figures) {
  enum { MOST_BETA = 60000 };
  size_t rows = 0;
  EACH (row, read_rows(arena, "tests/golden/runs.tsv")) {
    if (number_in(row->items[6]) * sampling_stride(1) > MOST_BETA) continue;
    const Machine *machine =
        machine_at(arena, format(arena, "tests/golden/%s.yaml", row->items[0]));
    Program program = encoding_program(encode_machine(arena, machine, ENCODING_MATHEMATICAL),
                                       word_from(machine, row->items[1]), true);
    const Figures *figures = &on_tapes(arena, &program, UINT64_MAX)->figures;
    assert_golden_figures(arena, figures, row->items + 6);
    assert_string_equal(figures->footprint.result, row->items[3]);
    assert_int_equal(figures->position.visits, number_in(row->items[4]) + 1);
    rows++;
  }
  assert_true(rows >= 4);
}

TEST(only_booleans_give_verdicts) {
  const char *const cases[][2] = {{"\\x y. x", "accept"},
                                  {"\\x y. y", "reject"},
                                  {"(\\a b. a) (\\y. y)", "reject"},
                                  {"(\\i a b. a) (\\y. y) (\\y. y y)", "no boolean"},
                                  {"(\\a b. a) (\\x y. y)", "no boolean"},
                                  {"(\\a b c. a) (\\y. y)", "no boolean"},
                                  {"\\x y. (\\z. z) x", "no boolean"},
                                  {"\\x. x", "no boolean"}};
  for (size_t i = 0; i < LENGTH(cases); i++) {
    TermStore *store = store_new(arena);
    Program program = program_of(store, term_from(store, cases[i][0]), NULL, true);
    assert_string_equal(checked_run(arena, &program, 100).result, cases[i][1]);
  }
}

// Through YAML, and from a term with other names, which must change nothing.
TEST(the_written_spec_is_the_machine_that_was_checked) {
  Program program = applied(arena, "examples/terms/mirror.lam", 4, "23");
  Machine *built = machine_new(arena, source_from_string(arena, "mirror", ""));
  EACH (name, split(arena, "0 1 ^ $", " ")) alphabet_add(&built->input, *name, NOWHERE);
  build_tape_machine(built, number_subterms(arena, program.store,
                                            term_nameless(program.store, program.root->function),
                                            (Terms){0}, (InputString){4, true}));
  Text spec = {.arena = arena};
  spec_write(&spec, built);
  const Machine *machine = machine_from(arena, spec.items);
  Random random = {1};
  for (size_t trial = 0; trial < 60; trial++) {
    char *word = (char *)random_digits(arena, &random, trial / 3);
    bool is_palindrome = true;
    for (size_t i = 0, length = strlen(word); i < length; i++) {
      if (trial % 3) word[length - 1 - i] = word[i];
      is_palindrome &= word[i] == word[length - 1 - i];
    }
    Simulator *simulator = simulator_new(arena, machine, word_from(machine, word));
    simulator_run(simulator, UINT64_MAX);
    program = applied(arena, "examples/terms/mirror.lam", 4, format(arena, "2%s3", word));
    Footprint footprint = checked_run(arena, &program, UINT64_MAX);
    assert_int_equal(simulator_verdict(simulator), is_palindrome ? VERDICT_ACCEPT : VERDICT_REJECT);
    assert_int_equal(simulator->steps, footprint.steps);
    assert_int_equal(simulator_cells(simulator), footprint.cells);
  }
}

// ---- Faulty machines

typedef struct {
  Arena *arena;
  const char *state;
  Sign sign;
} Mutation;

// In that state, one sign comes out as a digit that it is not.
static void run_mutant(void *data) {
  const Mutation *mutation = data;
  Program program = applied(mutation->arena, "examples/terms/mirror.lam", 4, "20111103");
  Run *run = run_start(mutation->arena, &program, (RunOptions){.machine = &tape_kam});
  EACH (state, tape_kam_machine(run->state)->machine->states)
    EACH (rule, state->rules)
      for (size_t tape = 0; equal(state->name, mutation->state) && tape < TAPE_COUNT; tape++)
        if (rule->action.tapes[tape].write == mutation->sign)
          rule->action.tapes[tape].write = mutation->sign == SIGN_ZERO;
  run_until(run, NO_LIMIT);
}

TEST(the_lock_step_finds_each_miscopied_sign) {
  EACH (state,
        split(arena, "bind collect-keep collect-restore capture-copy push-entry-copy", " ")) {
    Sign last = strstr(*state, "-copy") ? SIGN_CLOSE : SIGN_BAR;
    for (Sign sign = SIGN_ZERO; sign <= last; sign++) {
      Mutation mutation = {arena_child(arena), *state, sign};
      assert_int_equal(attempt(arena_context(arena), run_mutant, &mutation), STATUS_CHECK_FAILED);
      diagnostics_clear(arena_context(arena));
      arena_free(mutation.arena);
    }
  }
}

TEST_MAIN(RUN(random_terms_run_in_lock_step), RUN(the_scrolling_terms_run_in_lock_step),
          RUN(no_smaller_factor_would_do), RUN(the_golden_machines_keep_their_figures),
          RUN(only_booleans_give_verdicts), RUN(the_written_spec_is_the_machine_that_was_checked),
          RUN(the_lock_step_finds_each_miscopied_sign))
