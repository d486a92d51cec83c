// The abstract machines against each other, and against the theorems that relate them.
#include "analysis/verification/all_machines.h"
#include "encoder/decode.h"
#include "lambda/print.h"
#include "lambda/values.h"
#include "lambda/walk.h"
#include "tests/helpers/figures.h"
#include "tests/helpers/generate.h"
#include "tests/helpers/reducer.h"
#include "tmc/cli/options.h"

static Run *finished(Arena *arena, const Program *program, const AbstractMachine *machine,
                     uint64_t limit) {
  Run *run = run_start(arena, program, (RunOptions){.machine = machine});
  return run_until(run, (Position){limit, UINT64_MAX}) ? run : NULL;
}

static uint64_t beta_of(const Run *run) {
  return figures_beta(&run->figures, run->options.machine);
}

TEST(the_option_lists_every_machine_in_order) {
  Strings names = split(arena, option_table[OPTION_MACHINE].argument, "|");
  assert_int_equal(names.count, MACHINE_COUNT);
  for (size_t i = 0; i < names.count; i++)
    assert_string_equal(abstract_machines[i]->name, names.items[i]);
}

static void check_call_by_name(Arena *arena, const Program *program, const Term *expected,
                               uint64_t beta) {
  const AbstractMachine *const machines[] = {&space_kam, &naive_kam,  &plain_kam, &optimized_kam,
                                             &time_kam,  &shared_kam, &weak_head};
  for (size_t i = 0; i < LENGTH(machines); i++) {
    Run *run = finished(arena, program, machines[i], 100000);
    assert_non_null(run);
    assert_int_equal(beta_of(run), beta);
    assert_true(terms_equivalent(arena, run_result(run), expected));
  }
  // Theorem 8.2, with its constants.
  const Figures *timed = &finished(arena, program, &time_kam, 100000)->figures;
  assert_in_range(timed->position.transitions, 2 * beta, 4 * beta + 1);
  assert_in_range(timed->peak.bits.small, beta,
                  (beta + 1) * 2 * (program->width[SPACE_PROGRAM] + MAX(bit_length(beta), 1)));
}

// The two tokens make the very same moves, though one knows only the term and one only its types.
static bool check_interaction(Arena *arena, const Program *program, const Term *expected) {
  Run *untyped = finished(arena, program, &iam, 20000),
      *typed = finished(arena, program, &sequence_iam, 20000);
  assert_int_equal(!untyped, !typed);
  if (!untyped) return false;
  assert_memory_equal(untyped->figures.by_rule, typed->figures.by_rule,
                      sizeof typed->figures.by_rule);
  assert_true(terms_equivalent(arena, run_result(untyped), expected));
  assert_true(terms_equivalent(arena, run_result(typed), expected));
  return untyped->figures.position.transitions > 20;
}

TEST(call_by_name_machines_agree_on_random_terms) {
  size_t long_walks = 0;
  for (uint64_t seed = 0; seed < 3000; seed++) {
    Arena *scratch = arena_child(arena);
    TermStore *store = store_new(scratch);
    Program program =
        program_of(store, random_term(store, &(Random){seed}, 10 + seed % 70), NULL, true);
    uint64_t beta = 100;
    const Term *expected = reduce_weak_head(store, program.root, &beta);
    if (expected) check_call_by_name(scratch, &program, expected, beta);
    if (expected) long_walks += check_interaction(scratch, &program, expected);
    arena_free(scratch);
  }
  assert_true(long_walks > 300);
}

// Each variable is used at most once: `unused` has a bit for each that may still be.
static const Term *affine_term(TermStore *store, Random *random, size_t size, uint32_t depth,
                               uint64_t unused) {
  const char *name = store_name(store, "x", 1);
  if (size <= 1 && unused) return term_var(store, depth - bit_length(unused), name);
  if (size <= 2 || !random_below(random, 3))
    return term_lam(
        store, name,
        affine_term(store, random, size - (size > 0), depth + 1, unused | 1ULL << depth));
  uint64_t left = unused & random_word(random);
  size_t share = 1 + random_below(random, size - 2);
  const Term *function = affine_term(store, random, share, depth, left);
  return term_app(store, function,
                  affine_term(store, random, size - 1 - share, depth, unused & ~left));
}

TEST(on_affine_terms_all_four_tokens_move_alike) {
  for (uint64_t seed = 0; seed < 1000; seed++) {
    TermStore *store = store_new(arena);
    Program program =
        program_of(store, affine_term(store, &(Random){seed}, 5 + seed % 50, 0, 0), NULL, true);
    const Figures *expected = &finished(arena, &program, &iam, UINT64_MAX)->figures;
    assert_memory_equal(finished(arena, &program, &linear_iam, UINT64_MAX)->figures.by_rule,
                        expected->by_rule, sizeof expected->by_rule);
    assert_memory_equal(finished(arena, &program, &type_iam, UINT64_MAX)->figures.by_rule,
                        expected->by_rule, sizeof expected->by_rule);
  }
}

static Run *evaluate(Arena *arena, const AbstractMachine *machine, const char *text) {
  TermStore *store = store_new(arena);
  Program program = program_of(store, term_from(store, text), NULL, true);
  return finished(arena, &program, machine, UINT64_MAX);
}

static void on_linear_iam(Arena *arena, const char *text) { evaluate(arena, &linear_iam, text); }
static void on_type_iam(Arena *arena, const char *text) { evaluate(arena, &type_iam, text); }
static void on_sequence_iam(Arena *arena, const char *text) {
  evaluate(arena, &sequence_iam, text);
}

static void on_kam(Arena *arena, const char *text) { evaluate(arena, &plain_kam, text); }

TEST(terms_outside_a_domain_are_refused) {
  const char *const copying[] = {"(\\x. x x) (\\x. x x)", "(\\x y. x x) (\\z. z)",
                                 "(\\y z. z) (\\x. x x)"};
  for (size_t i = 0; i < LENGTH(copying); i++) {
    assert_refused(on_linear_iam, copying[i], STATUS_BAD_INPUT, "'x' occurs more than once");
    assert_refused(on_type_iam, copying[i], STATUS_BAD_INPUT, "'x' occurs more than once");
  }
  assert_string_equal(
      term_text(arena, run_result(evaluate(arena, &type_iam, "(\\y. y) (\\x. x x)"))), "\\x. x x");
  assert_refused(on_sequence_iam, copying[0], STATUS_LIMIT, "derivation limit");
  assert_refused(on_kam, "\\x. y", STATUS_BAD_INPUT, "only closed terms");
}

// Prop. 9.1
TEST(the_space_lam_is_within_a_constant_of_the_space_kam) {
  for (uint64_t seed = 0; seed < 60; seed++) {
    Random random = {seed};
    const Machine *machine = machine_from(arena, random_spec(arena, &random, random_size(&random)));
    Program program = encoding_program(encode_machine(arena, machine, seed % ENCODING_COUNT),
                                       random_word_for(machine, &random, seed % 9), true);
    Run *by_name = run_start(arena, &program, (RunOptions){0}),
        *by_value = run_start(arena, &program, (RunOptions){.machine = &space_lam});
    assert_int_equal(run_until(by_name, (Position){UINT64_MAX, 20}),
                     run_until(by_value, (Position){UINT64_MAX, 20}));
    assert_int_equal(beta_of(by_name), beta_of(by_value));
    Space low = by_name->figures.peak, high = by_value->figures.peak;
    assert_in_range(high.closures.small, low.closures.small, low.closures.small + 1);
    assert_in_range(high.bits.small, low.bits.small,
                    low.bits.small + 2 * (uint64_t)program.width[SPACE_PROGRAM]);
  }
}

TEST(normal_order_avoids_capture_and_skips_what_diverges) {
  assert_string_equal(
      term_text(arena, run_result(evaluate(arena, &normal_order, "(\\x. \\y. x y) y"))),
      "\\y1. y y1");
  assert_string_equal(
      term_text(arena,
                run_result(evaluate(arena, &normal_order,
                                    "f (\\a. (\\x y. y a) ((\\x. x x) (\\x. x x))) ((\\x. x) g)"))),
      "f (\\a y. y a) g");
  assert_string_equal(
      term_text(arena, run_result(evaluate(arena, &weak_head, "(\\x. f ((\\y. y) x)) a"))),
      "f ((\\y. y) a)");
}

static void check_normal_form(Arena *arena, const char *text, const char *expected,
                              const char *substitutions) {
  Run *run = evaluate(arena, &normal_order, text);
  assert_true(terms_equivalent(arena, run_result(run), term_from(run->program.store, expected)));
  if (substitutions) assert_int_equal(beta_of(run), number_in(substitutions));
}

TEST(normal_order_matches_lambda_n_ways) {
  size_t checked = 0;
  EACH (name, split(arena, "capture10 constructed20 random regression1 tests", " ")) {
    Strings normal_forms = source_lines(
        arena,
        source_read(arena, corpus_path(arena, format(arena, "lambda-n-ways/%s.nf.lam", *name)),
                    NOWHERE));
    const char *substitutions = NULL, **expected = normal_forms.items;
    EACH (line,
          source_lines(arena,
                       source_read(arena,
                                   corpus_path(arena, format(arena, "lambda-n-ways/%s.lam", *name)),
                                   NOWHERE))) {
      if (starts_with(*line, "-- numSubsts:")) substitutions = *line + strlen("-- numSubsts:");
      if (!**line || starts_with(*line, "--")) continue;
      check_normal_form(arena, *line, *expected++, substitutions);
      checked++;
    }
  }
  assert_int_equal(checked, 59);
  check_normal_form(
      arena, source_read(arena, corpus_path(arena, "lambda-n-ways/lennart.lam"), NOWHERE)->text,
      source_read(arena, corpus_path(arena, "lambda-n-ways/lennart.nf.lam"), NOWHERE)->text,
      "119697");
}

TEST(normal_forms_read_as_values) {
  const char *const cases[][2] = {{"\\a b. a", "boolean true scott_numeral 0 "},
                                  {"\\a b. b", "boolean false church_numeral 0 scott_numeral 0 "},
                                  {"\\f x. f (f x)", "church_numeral 2 "},
                                  {"\\z s. s (\\z s. s (\\z s. z))", "scott_numeral 2 "},
                                  {"\\a b y. b (a y)", "church_string 10 "},
                                  {"\\a b y. a (\\a b y. b (\\a b y. y))", "scott_string 01 "},
                                  {"\\f x. x (f x)", ""},
                                  {"\\x. x", "church_numeral 1 "},
                                  {"\\a b. a (\\a b. a)", ""}};
  for (size_t i = 0; i < LENGTH(cases); i++) {
    Text found = {.arena = arena};
    EACH (reading, term_readings(arena, term_from(store_new(arena), cases[i][0]), 0))
      text_format(&found, "%s %s ", reading->kind, reading->text);
    assert_string_equal(text_string(&found), cases[i][1]);
  }
}

TEST_MAIN(RUN(the_option_lists_every_machine_in_order),
          RUN(call_by_name_machines_agree_on_random_terms),
          RUN(on_affine_terms_all_four_tokens_move_alike), RUN(terms_outside_a_domain_are_refused),
          RUN(the_space_lam_is_within_a_constant_of_the_space_kam),
          RUN(normal_order_avoids_capture_and_skips_what_diverges),
          RUN(normal_order_matches_lambda_n_ways), RUN(normal_forms_read_as_values))
