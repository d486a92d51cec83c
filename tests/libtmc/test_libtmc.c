// The public interface alone, and beside the command.
#include "libtmc/tmc.h"
#include "support/process.h"
#include "tests/helpers/harness.h"

#include <pthread.h>
#include <stdlib.h>

static tmc_handle *compiled(const char *spec, size_t max_memory) {
  tmc_handle *tmc = tmc_open(max_memory);
  assert_int_equal(tmc_load(tmc, spec), TMC_OK);
  assert_int_equal(tmc_compile(tmc, TMC_MATHEMATICAL), TMC_OK);
  return tmc;
}

static void assert_says(const tmc_handle *tmc, const char *message) {
  if (!strstr(tmc_messages(tmc), message)) assert_string_equal(tmc_messages(tmc), message);
}

TEST(a_run_gives_the_golden_figures) {
  assert_string_equal(tmc_version(), TMC_VERSION);
  tmc_handle *tmc = compiled("tests/golden/zeros-then-ones.yaml", 0);
  assert_int_equal(tmc_run(tmc, "0011", 0), TMC_OK);
  assert_int_equal(tmc_result(tmc), TMC_ACCEPT);
  const char *const figures[] = {"22", "4", "5733", "30", "754", "1", "0", "0"};
  for (size_t kind = 0; kind < LENGTH(figures); kind++)
    assert_string_equal(tmc_figure(tmc, kind), figures[kind]);
  const char *text;
  assert_int_equal(tmc_term(tmc, &text), TMC_OK);
  assert_true(term_is_deterministic(term_from(store_new(arena), text)));
  tmc_close(tmc);
}

TEST(a_probabilistic_run_gives_fractions) {
  tmc_handle *tmc = compiled("random-walk", 0);
  assert_int_equal(tmc_run(tmc, "1111", 0), TMC_OK);
  assert_int_equal(tmc_result(tmc), TMC_MIXED);
  assert_string_equal(tmc_figure(tmc, TMC_P_ACCEPT), "3/8");
  tmc_close(tmc);
}

TEST(every_failure_is_told_and_leaves_the_handle_usable) {
  tmc_handle *tmc = tmc_open(0);
  assert_int_equal(tmc_run(tmc, "", 0), TMC_BAD_INPUT);
  assert_says(tmc, "no machine is loaded");
  const char *bad = "start: b\nstates: {a: []}";
  assert_int_equal(tmc_load_text(tmc, bad, strlen(bad)), TMC_BAD_INPUT);
  assert_says(tmc, "<text>:1:8: error: undefined state 'b'");
  assert_int_equal(tmc_load(tmc, NULL), TMC_BAD_INPUT);
  assert_int_equal(tmc_load(tmc, "parity"), TMC_OK);
  assert_int_equal(tmc_run(tmc, "", 0), TMC_BAD_INPUT);
  assert_says(tmc, "not compiled");
  assert_int_equal(tmc_compile(tmc, TMC_CURSOR), TMC_OK);
  assert_int_equal(tmc_run(tmc, "012", 0), TMC_BAD_INPUT);
  assert_says(tmc, "<word>:1:3: error");
  assert_null(tmc_figure(tmc, TMC_STEPS));
  assert_int_equal(tmc_run(tmc, "1000", 3), TMC_LIMIT);
  assert_int_equal(tmc_result(tmc), TMC_UNKNOWN);
  assert_string_equal(tmc_figure(tmc, TMC_STEPS), "3");
  assert_int_equal(tmc_run(tmc, "1000", 0), TMC_OK);
  assert_int_equal(tmc_result(tmc), TMC_REJECT);
  assert_string_equal(tmc_messages(tmc), "");
  tmc_close(tmc);
}

// So the budget runs out at many different places.
TEST(any_memory_limit_gives_the_right_answer_or_a_refusal) {
  size_t answers = 0, refusals = 0;
  for (size_t bytes = 1000; bytes < 30000000; bytes += bytes / 8) {
    tmc_handle *tmc = tmc_open(bytes);
    tmc_status status = tmc_load(tmc, bytes % 2 ? "random-walk" : "prime");
    if (!status) status = tmc_compile(tmc, TMC_MATHEMATICAL);
    if (!status && tmc_run(tmc, "111", 0)) assert_says(tmc, "memory limit");
    if (!status) status = tmc_run(tmc, "111", 0);
    if (status)
      assert_says(tmc, "memory limit");
    else
      assert_string_equal(tmc_figure(tmc, TMC_P_ACCEPT), bytes % 2 ? "3/8" : "1");
    ++*(status ? &refusals : &answers);
    tmc_close(tmc);
  }
  assert_true(answers && refusals);
}

TEST(many_runs_do_not_use_up_the_memory) {
  tmc_handle *tmc = compiled("parity", 24 << 20);
  char word[20001] = {0};
  for (size_t run = 0; run < 20; run++) {
    memset(word, '0', sizeof word - 1);
    word[sizeof word - 2 - run] = '1';
    assert_int_equal(tmc_run(tmc, word, 2), TMC_LIMIT);
    assert_says(tmc, "step limit");
  }
  tmc_close(tmc);
}

static void *count_wrong_runs(void *wrong) {
  for (int round = 0; round < 5; round++) {
    tmc_handle *tmc = tmc_open(0);
    *(int *)wrong += tmc_load(tmc, "nowhere") != TMC_BAD_INPUT ||
                     tmc_load(tmc, "zeros-then-ones") || tmc_compile(tmc, TMC_MATHEMATICAL) ||
                     tmc_run(tmc, "0011", 0) || !equal(tmc_figure(tmc, TMC_BETA), "5733") ||
                     tmc_load(tmc, "random-walk") || tmc_compile(tmc, TMC_CURSOR) ||
                     tmc_run(tmc, "1111", 0) || !equal(tmc_figure(tmc, TMC_P_ACCEPT), "3/8");
    tmc_close(tmc);
  }
  return NULL;
}

TEST(separate_handles_work_on_separate_threads) {
  pthread_t threads[4];
  int wrong[LENGTH(threads)] = {0};
  for (size_t i = 0; i < LENGTH(threads); i++)
    assert_int_equal(pthread_create(&threads[i], NULL, count_wrong_runs, &wrong[i]), 0);
  for (size_t i = 0; i < LENGTH(threads); i++) {
    pthread_join(threads[i], NULL);
    assert_int_equal(wrong[i], 0);
  }
}

TEST(output_and_witness_are_given_where_there_are_such) {
  tmc_handle *tmc = tmc_open(0);
  assert_int_equal(
      tmc_load(tmc, "increment") + tmc_compile(tmc, TMC_CURSOR) + tmc_run(tmc, "110", 0), TMC_OK);
  assert_string_equal(tmc_output(tmc), "001");
  assert_null(tmc_witness(tmc));
  assert_int_equal(tmc_load(tmc, "reachability") + tmc_compile(tmc, TMC_CURSOR) +
                       tmc_run(tmc, "11#00", 0),
                   TMC_OK);
  assert_string_equal(tmc_witness(tmc), "1,0");
  assert_null(tmc_output(tmc));
  assert_int_equal(tmc_run(tmc, "10#00", 0), TMC_OK);
  assert_int_equal(tmc_result(tmc), TMC_REJECT);
  tmc_close(tmc);
}

#define assert_prints_the_same(tmc, ...)                                                           \
  assert_string_equal(                                                                             \
      tmc_json(tmc),                                                                               \
      command_output(arena, (const char *[]){"env", getenv("TMC"), __VA_ARGS__, "--json", NULL}))

static const char *command_output(Arena *arena, const char *const *command) {
  return watch_tool(arena, (Tool){"tmc", "tmc", command}, (ToolWatcher){0}).output.items;
}

static tmc_handle *compiled_text(const char *text) {
  tmc_handle *tmc = tmc_open(0);
  assert_int_equal(tmc_load_text(tmc, text, strlen(text)), TMC_OK);
  assert_int_equal(tmc_compile(tmc, TMC_MATHEMATICAL), TMC_OK);
  return tmc;
}

TEST(verify_concludes_as_the_command_does) {
  tmc_handle *tmc = compiled("zeros-then-ones", 0);
  assert_int_equal(tmc_verify(tmc, TMC_USUAL_LENGTH, 0), TMC_OK);
  assert_prints_the_same(tmc, "verify", "zeros-then-ones");
  assert_null(tmc_counterexample(tmc));
  assert_int_equal(tmc_verify(tmc, 3, 5), TMC_LIMIT);
  assert_prints_the_same(tmc, "verify", "zeros-then-ones", "--max-length", "3", "--max-steps", "5");
  assert_int_equal(tmc_verify(tmc, 1000000, 0), TMC_BAD_INPUT);
  assert_null(tmc_json(tmc));
  tmc_close(tmc);
  tmc = compiled_text("{start: a, states: {a: [{next: accept}]}, examples: {reject: ['10']}}");
  assert_int_equal(tmc_verify(tmc, 2, 0), TMC_CHECK_FAILED);
  assert_says(tmc, "contradicts an example");
  assert_string_equal(tmc_counterexample(tmc), "10");
  tmc_close(tmc);
}

TEST(compare_concludes_as_the_command_does) {
  const char *imported = "tests/cases/import/jflap-variable.jff";
  tmc_handle *tmc = tmc_open(0);
  assert_int_equal(tmc_compare(tmc, "parity", 4, 0), TMC_BAD_INPUT);
  assert_int_equal(tmc_load(tmc, "tests/golden/parity.yaml"), TMC_OK);
  assert_int_equal(tmc_compare(tmc, "parity", 4, 0), TMC_OK);
  assert_int_equal(tmc_compare(tmc, "parity", 4, 2), TMC_LIMIT);
  assert_int_equal(tmc_compare(tmc, "nowhere", 4, 0), TMC_BAD_INPUT);
  assert_int_equal(tmc_compare(tmc, "palindrome", 4, 0), TMC_CHECK_FAILED);
  assert_string_equal(tmc_counterexample(tmc), "1");
  assert_int_equal(tmc_load(tmc, imported), TMC_OK);
  assert_int_equal(tmc_compare(tmc, "parity", TMC_USUAL_LENGTH, 0), TMC_CHECK_FAILED);
  assert_prints_the_same(tmc, "compare", "parity", imported);
  tmc_close(tmc);
}

TEST(measure_concludes_as_the_command_does) {
  const uint64_t sizes[] = {4, 8, 16, 32, 64};
  tmc_handle *tmc = compiled("parity", 0);
  assert_int_equal(tmc_measure(tmc, "0^n", sizes, LENGTH(sizes), 0), TMC_OK);
  assert_string_equal(tmc_growth(tmc, TMC_CELLS), "constant");
  assert_string_equal(tmc_growth(tmc, TMC_PEAK_BITS), "log");
  assert_null(tmc_growth(tmc, TMC_BETA));
  assert_prints_the_same(tmc, "measure", "parity", "--family", "0^n", "--sizes", "4..64", "-j",
                         "1");
  assert_int_equal(tmc_measure(tmc, "nowhere", sizes, 1, 0), TMC_BAD_INPUT);
  assert_int_equal(tmc_measure(tmc, NULL, NULL, 1, 0), TMC_BAD_INPUT);
  assert_null(tmc_growth(tmc, TMC_CELLS));
  tmc_close(tmc);
}

TEST(a_programs_fault_fails_each_call_at_its_place) {
  tmc_handle *tmc = compiled_text(
      "output-alphabet: [0]\nprogram: |\n  for c in w:\n    output(c)\n  return True\n");
  assert_int_equal(tmc_run(tmc, "01", 0), TMC_CHECK_FAILED);
  assert_says(tmc, "<text>:4:5: error: the program faults on \"01\": output of a character");
  assert_int_equal(tmc_result(tmc), TMC_UNKNOWN);
  assert_int_equal(tmc_verify(tmc, 1, 0), TMC_CHECK_FAILED);
  assert_string_equal(tmc_counterexample(tmc), "1");
  assert_int_equal(tmc_measure(tmc, "1^n", (uint64_t[]){2}, 1, 0), TMC_CHECK_FAILED);
  assert_says(tmc, "<text>:4:5: error: the program faults");
  tmc_close(tmc);
}

TEST(a_call_gives_the_same_answer_each_time_in_little_memory) {
  size_t answers = 0, refusals = 0;
  for (size_t bytes = 100000; bytes < 100000000; bytes += bytes / 4) {
    tmc_handle *tmc = tmc_open(bytes);
    if (!tmc_load(tmc, "palindrome") && !tmc_compile(tmc, TMC_MATHEMATICAL)) {
      tmc_status first = tmc_compare(tmc, "formula", 4, 0);
      for (int again = 0; again < 2; again++)
        assert_int_equal(tmc_compare(tmc, "formula", 4, 0), first);
      ++*(first == TMC_LIMIT ? &refusals : &answers);
    }
    tmc_close(tmc);
  }
  assert_true(answers && refusals);
}

TEST(a_returned_string_may_be_passed_back_in) {
  tmc_handle *tmc = compiled("parity", 0);
  assert_int_equal(tmc_compare(tmc, "palindrome", 4, 0), TMC_CHECK_FAILED);
  assert_int_equal(tmc_run(tmc, tmc_counterexample(tmc), 0), TMC_OK);
  assert_int_equal(tmc_result(tmc), TMC_REJECT);
  tmc_close(tmc);
}

TEST_MAIN(RUN(a_call_gives_the_same_answer_each_time_in_little_memory),
          RUN(a_returned_string_may_be_passed_back_in), RUN(verify_concludes_as_the_command_does),
          RUN(compare_concludes_as_the_command_does), RUN(measure_concludes_as_the_command_does),
          RUN(a_programs_fault_fails_each_call_at_its_place),
          RUN(output_and_witness_are_given_where_there_are_such),
          RUN(a_run_gives_the_golden_figures), RUN(a_probabilistic_run_gives_fractions),
          RUN(every_failure_is_told_and_leaves_the_handle_usable),
          RUN(any_memory_limit_gives_the_right_answer_or_a_refusal),
          RUN(many_runs_do_not_use_up_the_memory), RUN(separate_handles_work_on_separate_threads))
