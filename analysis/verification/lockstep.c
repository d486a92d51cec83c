#include "analysis/verification/lockstep.h"

#include "encoder/decode.h"
#include "kam/algebraic/algebraic.h"
#include "support/text.h"

// A wrong term may never come back to `trans`. This is hundreds of times what a step takes.
uint64_t step_allowance(const Machine *machine, Word word) {
  uint64_t symbols = machine->input.names.count + machine->work.names.count * machine->tapes.count;
  return 1000 * ((word.length + 8) * (symbols + 32) + machine->states.count);
}

static const char *term_ending(Verdict verdict, bool halted) {
  if (!halted) return "has not halted";
  return verdict == VERDICT_UNKNOWN  ? "halts with a result that is not a boolean"
         : verdict == VERDICT_ACCEPT ? "accepts"
                                     : "rejects";
}

static const char *simulator_ending(const Simulator *simulator) {
  Verdict verdict = simulator_verdict(simulator);
  return term_ending(verdict, verdict != VERDICT_UNKNOWN);
}

Finding verify_verdict(const Verifier *verifier, Word word) {
  if (verifier->encoding->machine->is_probabilistic) return verify_chance_verdicts(verifier, word);
  Arena *scratch = arena_child(verifier->arena);
  const Machine *machine = verifier->encoding->machine;
  CheckOptions options = verifier->options;
  options.stops_at_loop = true;
  Simulation run = simulate(scratch, machine, word, &options);
  const Simulator *simulator = run.path;
  Verdict verdict = simulator_verdict(simulator);
  Finding finding = {FOUND_NO_ANSWER, word, simulator->steps,
                     .simulator = simulator_ending(simulator)};
  if (run.loop.period) {
    finding.step = run.loop.first_step + run.loop.period;
    finding.loops = true;
    finding.simulator = loop_text(verifier->arena, machine, run.loop);
  } else if (verdict != VERDICT_UNKNOWN) {
    if (__builtin_mul_overflow(step_allowance(machine, word), simulator->steps + 1,
                               &options.max_transitions))
      options.max_transitions = 0;
    TermOutcome outcome = run_term(scratch, verifier->encoding, word, &options);
    Verdict found = certain_verdict(outcome.chances);
    bool counts_steps = verifier->encoding->step,
         same_steps = !counts_steps || outcome.steps == simulator->steps;
    finding.term = term_ending(found, outcome.halted);
    if (!same_steps)
      finding.term = format(verifier->arena, "%s after %s", finding.term,
                            counted(scratch, outcome.steps, "step"));
    if (outcome.halted || outcome.steps > simulator->steps)
      finding.kind = found == verdict && same_steps ? FOUND_AGREEMENT : FOUND_MISMATCH;
  }
  arena_free(scratch);
  return finding;
}

typedef struct {
  const Verifier *verifier;
  Arena *scratch;
  Simulator *simulator;
  Run *run;
  Finding finding;
} Walk;

static Walk walk_from(const Verifier *verifier, Arena *scratch, Simulator *simulator,
                      const Program *program) {
  Run *run =
      run_start(scratch, program,
                (RunOptions){.machine = simulator->machine->is_probabilistic ? &sampling_kam : NULL,
                             .engine = ENGINE_REFERENCE});
  return (Walk){verifier, scratch, simulator, run, {.word = simulator->word}};
}

// Returns whether the term halted before its next visit to `step`.
static bool advance_term(Walk *walk) {
  Position now = walk->run->figures.position;
  Position limit = {now.transitions +
                        step_allowance(walk->simulator->machine, walk->simulator->word),
                    now.visits + 1};
  bool halted = run_until(walk->run, limit);
  if (!halted && walk->run->figures.position.visits == now.visits) {
    walk->finding.kind = FOUND_NO_ANSWER;
    walk->finding.term =
        format(walk->verifier->arena, "is still running after %s",
               counted(walk->scratch, limit.transitions - now.transitions, "transition"));
  }
  return halted;
}

static void compare_with(Walk *walk, const Closure *closure) {
  const Encoding *encoding = walk->verifier->encoding;
  Arena *scratch = arena_child(walk->scratch);
  Configuration expected = simulator_configuration(walk->simulator, scratch), found;
  if (!decode_configuration(scratch, encoding, closure, &found)) {
    walk->finding.kind = FOUND_UNREADABLE;
    walk->finding.term = "has something that is not a configuration";
  } else if (!configurations_equal(encoding->machine, &expected, &found)) {
    walk->finding.kind = FOUND_MISMATCH;
    walk->finding.term = configuration_text(walk->verifier->arena, encoding->machine, &found);
  }
  arena_free(scratch);
}

static const char *simulator_text(const Walk *walk, const Simulator *simulator) {
  Configuration now = simulator_configuration(simulator, walk->scratch);
  return configuration_text(walk->verifier->arena, simulator->machine, &now);
}

static bool reach_simulator(Walk *walk) {
  if (advance_term(walk)) {
    walk->finding.kind = walk->run->figures.position.visits ? FOUND_MISMATCH : FOUND_UNREADABLE;
    walk->finding.term = term_ending(decode_verdict(run_result(walk->run)), true);
  } else if (walk->finding.kind == FOUND_AGREEMENT) {
    compare_with(walk, step_argument(run_space_kam(walk->run)->stack));
  }
  walk->finding.step = walk->simulator->steps;
  if (walk->finding.kind == FOUND_AGREEMENT) return true;
  walk->finding.rule = walk->simulator->last_rule;
  walk->finding.simulator = simulator_text(walk, walk->simulator);
  return false;
}

// The machine has halted, so the term must halt too. Returns whether it did.
static bool finish_term(Walk *walk) {
  walk->finding.simulator = simulator_ending(walk->simulator);
  if (advance_term(walk)) return true;
  if (walk->finding.kind != FOUND_AGREEMENT) return false;
  walk->finding.kind = FOUND_MISMATCH;
  walk->finding.term = "takes another step";
  return false;
}

static void compare_verdicts(Walk *walk) {
  if (!finish_term(walk)) return;
  Verdict verdict = decode_verdict(run_result(walk->run));
  if (verdict != simulator_verdict(walk->simulator)) walk->finding.kind = FOUND_MISMATCH;
  walk->finding.term = term_ending(verdict, true);
}

Finding verify_word(const Verifier *verifier, Word word) {
  const Machine *machine = verifier->encoding->machine;
  if (machine->is_probabilistic) return verify_chance_word(verifier, word);
  Arena *scratch = arena_child(verifier->arena);
  Program program = encoding_program(verifier->encoding, word, true);
  Walk walk = walk_from(verifier, scratch, simulator_new(scratch, machine, word), &program);
  uint64_t most_steps = MIN(verifier->most_lock_steps, verifier->options.max_steps);
  Simulator *simulator = walk.simulator;
  while (reach_simulator(&walk) && simulator_verdict(simulator) == VERDICT_UNKNOWN &&
         simulator->steps < most_steps)
    simulator_run(simulator, simulator->steps + 1);

  if (walk.finding.kind != FOUND_AGREEMENT && simulator->steps) {
    Simulator *earlier = simulator_new(scratch, machine, word);
    simulator_run(earlier, simulator->steps - 1);
    walk.finding.before = simulator_text(&walk, earlier);
  } else if (walk.finding.kind == FOUND_AGREEMENT &&
             simulator_verdict(simulator) != VERDICT_UNKNOWN) {
    compare_verdicts(&walk);
  } else if (walk.finding.kind == FOUND_AGREEMENT) {
    walk.finding = verify_verdict(verifier, word);
    walk.finding.is_partial = true;
  }
  arena_free(scratch);
  return walk.finding;
}

Finding verify_step(const Verifier *verifier, const Configuration *start) {
  const Encoding *encoding = verifier->encoding;
  // A final configuration makes no choice, so any machine that runs the term will do for it.
  if (encoding->machine->is_probabilistic && !is_final_state(encoding->machine, start->state))
    return verify_chance_step(verifier, start);
  Arena *scratch = arena_child(verifier->arena);
  Program program = one_step_program(encoding, start);
  Walk walk =
      walk_from(verifier, scratch, simulator_at(scratch, encoding->machine, start), &program);
  advance_term(&walk);
  if (!is_final_state(encoding->machine, start->state)) {
    simulator_run(walk.simulator, 1);
    reach_simulator(&walk);
  } else if (finish_term(&walk)) {
    compare_with(&walk, run_space_kam(walk.run)->active);
  }
  walk.finding.is_synthetic = true;
  if (walk.finding.kind != FOUND_AGREEMENT)
    walk.finding.before = configuration_text(verifier->arena, encoding->machine, start);
  arena_free(scratch);
  return walk.finding;
}
