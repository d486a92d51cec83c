#include "tests/helpers/harness.h"
#include "tm/simulator.h"

enum { WIDEST = 8 };

// With one high zero for every third value, which must make no difference.
static TapeContents counter_holding(Arena *arena, unsigned value, bool padded) {
  TapeContents tape = {NEW_ARRAY(arena, Symbol, WIDEST), 0, 0};
  for (; value; value /= 2) tape.cells[tape.length++] = value % 2;
  if (padded) tape.length++;
  if (!tape.length) tape.cells[tape.length++] = 2;
  return tape;
}

static unsigned value_of(TapeContents tape) {
  for (size_t i = 0; i < tape.head; i++)
    assert_int_equal(tape.cells[i], 2); // the head is on the low bit
  unsigned value = 0;
  for (size_t i = tape.head; i < tape.length && tape.cells[i] != 2; i++)
    value |= (unsigned)tape.cells[i] << (i - tape.head);
  return value;
}

typedef struct {
  const char *exit;
  unsigned a, b;
  size_t position;
} Result;

static const Machine *caller_of(Arena *arena, const char *call) {
  return machine_from(
      arena,
      format(arena, "tapes: [a, b]\nstart: s\nstates: {s: {call: %s}, x: [], y: [], z: []}", call));
}

static Result call_with(const Machine *machine, unsigned a, unsigned b) {
  Arena *arena = machine->arena;
  TapeContents tapes[] = {counter_holding(arena, a, (a + b) % 3 == 1),
                          counter_holding(arena, b, (a + b) % 3 == 2)};
  Simulator *simulator = simulator_at(
      arena, machine, &(Configuration){word_from(machine, "0110100110"), b % 12, tapes, 0});
  simulator_run(simulator, 10000);
  Configuration end = simulator_configuration(simulator, arena);
  return (Result){machine->states.items[simulator->last_state].name, value_of(end.tapes[0]),
                  value_of(end.tapes[1]), end.input_position};
}

static void assert_result(Result result, const char *exit, unsigned a, unsigned b) {
  assert_string_equal(result.exit, exit);
  assert_int_equal(result.a, a);
  assert_int_equal(result.b, b);
}

TEST(the_built_in_routines_do_arithmetic) {
  const Machine *increment = caller_of(arena, "increment, counter: a, then: x"),
                *decrement = caller_of(arena, "decrement, counter: a, then: x, if-zero: y");
  const Machine *clear = caller_of(arena, "clear, counter: b, then: x"),
                *test = caller_of(arena, "test-zero, counter: a, else: x, if-zero: y");
  const Machine *copy = caller_of(arena, "copy, from: a, to: b, then: x"),
                *compare = caller_of(arena, "compare, a: a, b: b, less: x, equal: y, greater: z");
  const Machine *seek = caller_of(arena, "seek, counter: a, scratch: b, then: x");
  for (unsigned a = 0; a < 18; a++) {
    for (unsigned b = 0; b < 18; b++) {
      assert_result(call_with(increment, a, b), "x", a + 1, b);
      assert_result(call_with(decrement, a, b), a ? "x" : "y", a ? a - 1 : 0, b);
      assert_result(call_with(clear, a, b), "x", a, 0);
      assert_result(call_with(test, a, b), a ? "x" : "y", a, b);
      assert_result(call_with(copy, a, b), "x", a, a);
      assert_result(call_with(compare, a, b), a < b ? "x" : a == b ? "y" : "z", a, b);
      Result sought = call_with(seek, a, b);
      assert_int_equal(sought.a, a);
      assert_int_equal(sought.position, MIN(a, 11));
    }
  }
}

TEST(a_users_routine_hides_a_built_in_one_only_from_the_user) {
  const Machine *machine = machine_from(
      arena, "tapes: [a, b]\nstart: s\nroutines: {copy: {states: {own: [{next: accept}]}}}\n"
             "states: {s: {call: seek, counter: a, scratch: b, then: t}, t: {call: copy}}");
  Simulator *simulator = simulator_new(arena, machine, (Word){0});
  simulator_run(simulator, 100);
  assert_int_equal(simulator_verdict(simulator), VERDICT_ACCEPT);
  assert_true(simulator->steps > 4);
}

static void load(Arena *arena, const char *text) { machine_from(arena, text); }

TEST(faults_name_the_routine_and_the_call_site) {
  const char *const cases[][3] = {
      {"{symbols: [m], states: {a: [{write: m}]}}", "{call: r, m: 7}",
       "spec:5:6: note: in the routine 'r', called here"},
      {"{symbols: [m], states: {a: [{write: m}]}}", "{call: r, m: 7}", "needs a work tape"},
      {"{tapes: [t], symbols: [m], states: {a: [{write: m}]}}", "{call: r, t: i, m: 7}",
       "the symbol '7' is not in the work alphabet"},
      {"{states: {a: {call: r}}}", "{call: r}", "the routine 'r' calls itself"},
      {"{states: {a: [{next: s}]}}", "{call: r}", "undefined state 's'"},
      {"{exits: [e], states: {a: [], e: []}}", "{call: r, e: s}", "'e' is an exit of this routine"},
      {"{start: b, states: {a: []}}", "{call: r}", "has no state 'b'"},
      {"{states: {a: []}}", "{call: incremnt}", "did you mean 'increment'?"},
      {"{states: {a: []}}", "{call: increment, then: s}", "needs its tape `counter`"},
      {"{states: {a: []}}", "{call: increment, counter: i, the: s}", "did you mean 'then'?"},
      {"{states: {a: []}}", "{call: copy, from: i, to: i, then: s}",
       "the tape 'i' is passed twice"},
      {"{states: {a: []}}", "[{call: r}]", "a call is a whole state"},
      {"{states: {a: []}}", "[{work: 1}]", "with several tapes, `work` must name them"},
      {"{states: {a: []}}", "[{write: {k: 1}}]", "undefined tape 'k'"},
  };
  for (size_t i = 0; i < LENGTH(cases); i++)
    assert_refused(load,
                   format(arena, "tapes: [i, j]\nroutines: {r: %s}\nstart: s\nstates:\n  s: %s",
                          cases[i][0], cases[i][1]),
                   STATUS_BAD_INPUT, cases[i][2]);
}

TEST(anchors_and_merges_work_and_own_keys_win) {
  const Machine *machine = machine_from(
      arena, "definitions: [&a {write: 1, next: accept}, &b {write: 0, work-head: R}]\n"
             "start: s\nstates: {s: [{next: reject, <<: [*a, *b]}]}");
  Action action = machine->states.items[0].rules.items[0].action;
  assert_int_equal(action.next, reject_state(machine));
  assert_int_equal(action.tapes[0].write, 1);
  assert_int_equal(action.tapes[0].move, MOVE_RIGHT);
}

TEST_MAIN(RUN(the_built_in_routines_do_arithmetic),
          RUN(a_users_routine_hides_a_built_in_one_only_from_the_user),
          RUN(faults_name_the_routine_and_the_call_site),
          RUN(anchors_and_merges_work_and_own_keys_win))
