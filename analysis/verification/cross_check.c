#include "analysis/verification/cross_check.h"

#include "encoder/decode.h"
#include "tm/import/source_view.h"

enum { STEPS_A_BEAT = 1 << 22 };

// The limit is on an imported machine's own steps: not on its prelude, nor on the step after them
// that gives the verdict.
static uint64_t step_limit(const Machine *machine, Word word, const CheckOptions *options) {
  return MIN(options->max_steps, UINT64_MAX / 2) + prelude_steps(machine, word);
}

Simulator *simulate(Arena *arena, const Machine *machine, Word word, const CheckOptions *options) {
  Simulator *simulator = simulator_new(arena, machine, word);
  simulator->random.state = options->seed;
  uint64_t limit = step_limit(machine, word, options);
  while (simulator->steps < limit && simulator_verdict(simulator) == VERDICT_UNKNOWN) {
    simulator_run(simulator, MIN(simulator->steps + STEPS_A_BEAT, limit));
    pulse_beat(options->run.pulse, (Position){0, simulator->steps});
  }
  const Rule *next = machine->import ? simulator_next_rule(simulator) : NULL;
  if (next && is_final_state(machine, next->action.next)) simulator_run(simulator, limit + 1);
  return simulator;
}

// A run of s steps visits `step` s + 1 times, the last time with a final configuration. So a term
// that is at that visit either halts without another, or has more than s steps to make.
TermOutcome run_term(Arena *arena, const Encoding *encoding, Word word,
                     const CheckOptions *options) {
  Arena *scratch = arena_child(arena);
  Program program = encoding_program(encoding, word, !options->shared_address_space);
  program.seed = options->seed;
  Run *run = run_start(scratch, &program, options->run);
  Position limit = {options->max_transitions ? options->max_transitions : UINT64_MAX,
                    step_limit(encoding->machine, word, options) + 1};
  run_until(run, limit);
  TermOutcome outcome = {.machine = run->options.machine, .figures = run_figures(run, arena)};
  limit.visits += encoding->machine->import ? 2 : 1;
  outcome.halted = run_until(run, limit);
  if (outcome.halted) {
    outcome.figures = run_figures(run, arena);
    outcome.verdict = decode_verdict(run_result(run));
  }
  outcome.ran_out = !outcome.halted && outcome.figures.position.transitions == limit.transitions;
  outcome.steps = MAX(outcome.figures.position.visits, 1) - 1;
  arena_free(scratch);
  return outcome;
}

CrossCheck cross_check(Arena *arena, const Encoding *encoding, Word word,
                       const CheckOptions *options) {
  CrossCheck check = {.tm = simulate(arena, encoding->machine, word, options)};
  check.kam = run_term(arena, encoding, word, options);
  Verdict verdict = simulator_verdict(check.tm);
  bool counts_steps = encoding->step && check.kam.machine->active_term;
  if (check.kam.ran_out || (!counts_steps && verdict == VERDICT_UNKNOWN))
    check.agree = check.kam.steps <= check.tm->steps; // one side has no answer to contradict
  else
    check.agree = check.kam.verdict == verdict &&
                  check.kam.halted == (verdict != VERDICT_UNKNOWN) &&
                  (!counts_steps || check.kam.steps == check.tm->steps);
  check.encoding = encoding->kind;
  check.has_bound = equal(check.kam.machine->name, space_kam.name);
  check.bound =
      space_bound(encoding, word.length, simulator_cells(check.tm), !options->shared_address_space);
  check.within_bound = !check.has_bound || bound_holds(check.bound, &check.kam.figures.peak);
  return check;
}

Status cross_check_status(const CrossCheck *check) {
  if (!check->agree || !check->within_bound) return STATUS_CHECK_FAILED;
  return check->kam.halted && simulator_verdict(check->tm) != VERDICT_UNKNOWN ? STATUS_OK
                                                                              : STATUS_LIMIT;
}
