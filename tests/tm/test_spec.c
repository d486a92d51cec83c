#include "tests/helpers/harness.h"
#include "tm/simulator.h"

static Simulator *run_spec(Arena *arena, const char *spec, const char *word) {
  const Machine *machine = machine_from(arena, spec);
  Simulator *simulator = simulator_new(arena, machine, word_from(machine, word));
  simulator_run(simulator, 1000);
  return simulator;
}

TEST(every_scalar_is_text) {
  const Machine *machine = machine_from(arena, "start: no\nstates: {no: [{next: null}], null: "
                                               "[{next: on}], on: []}\nexamples: {reject: [0011]}");
  assert_string_equal(
      machine->states.items[machine->states.items[0].rules.items[0].action.next].name, "null");
  assert_int_equal(machine->examples.items[0].word.length, 4);
}

TEST(a_rule_without_input_stops_at_the_marker) {
  Simulator *simulator = run_spec(arena, "start: a\nstates: {a: [{input-head: right}]}", "01");
  assert_true(simulator_is_stuck(simulator));
  assert_int_equal(simulator->steps, 4);
  assert_int_equal(simulator->input_position, 3);
  simulator =
      run_spec(arena, "start: a\naccept: yes\nstates: {a: [{input-head: L}, {next: yes}]}", "");
  assert_int_equal(simulator_verdict(simulator), VERDICT_ACCEPT);
}

TEST(a_loop_is_unknown_and_not_rejected) {
  Simulator *simulator = run_spec(arena, "start: a\nstates: {a: [{work-head: Left}]}", "");
  assert_int_equal(simulator_verdict(simulator), VERDICT_UNKNOWN);
  assert_int_equal(simulator_cells(simulator), 1001);
}

static void load(Arena *arena, const char *text) { machine_from(arena, text); }

TEST(faults_in_a_rule_are_named_with_their_place) {
  const char *const cases[][2] = {
      {"{nxt: a}", "4:6: error: unknown key 'nxt' in a rule; did you mean 'next'?"},
      {"{next: a, next: a}", "4:15: error: duplicate key 'next'"},
      {"{next: acept}", "4:12: error: undefined state 'acept'; did you mean 'accept'?"},
      {"{input: 2}", "4:13: error: the symbol '2' is not in the input alphabet (0, 1, ^, $)"},
      {"{write: $}", "4:13: error: the symbol '$' is not in the work alphabet (0, 1, _)"},
      {"{input: [0, $], input-head: right}", "4:13: error: this rule steps past the end marker"},
      {"{input: ^, input-head: left}", "steps past the end marker"},
      {"{input: []}", "could never match"},
      {"{write: [0, 1]}", "must be a single value, not a list"},
      {"{work-head: up}", "'up' is not a move"},
      {"{next: }", "a state's name is missing"},
      {"{input: “1”}", "curly quotes"},
      {"{input: *}", "as a symbol, * needs quotes"},
      {"{input: ! }", "put it in quotes"},
      {"{input: 1", "YAML syntax"},
      {"next: a\n\tinput: 1", "5:1: error: YAML syntax: found a tab character"},
      {"accept", "a rule must be a map"},
  };
  for (size_t i = 0; i < LENGTH(cases); i++)
    assert_refused(load, format(arena, "start: a\nstates:\n  a:\n  - %s\n", cases[i][0]),
                   STATUS_BAD_INPUT, cases[i][1]);
}

TEST(faults_at_the_top_are_named) {
  const char *const cases[][2] = {
      {"states: {a: []}", "the spec has no `start`"},
      {"start: a\nstate: {}", "did you mean 'states'?"},
      {"start: a\nstates: {a: [], a: []}", "duplicate key 'a'"},
      {"format: 2\nstart: a", "this spec has format 2"},
      {"start: a\nstates: {a: [], accept: [{}]}", "'accept' is a final state"},
      {"start: a\nstates: {a: []}\nexamples: {accept: ['012']}",
       "3:24: error: the symbol '2' is not in the input alphabet"},
      {"start: a\nstates: {a: []}\n---\nstart: b", "a second YAML document"},
      {"start: a\nstates:\n\ta: []", "indented with a tab"},
      {"start: a\naccept: x\nreject: x\nstates: {a: []}", "both named 'x'"},
      {"# nothing", "is empty"},
  };
  for (size_t i = 0; i < LENGTH(cases); i++)
    assert_refused(load, cases[i][0], STATUS_BAD_INPUT, cases[i][1]);
}

TEST_MAIN(RUN(every_scalar_is_text), RUN(a_rule_without_input_stops_at_the_marker),
          RUN(a_loop_is_unknown_and_not_rejected), RUN(faults_in_a_rule_are_named_with_their_place),
          RUN(faults_at_the_top_are_named))
