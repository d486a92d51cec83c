// Lock-step along the one path of a deterministic machine.
#include "analysis/verification/lockstep_methods.h"
#include "encoder/decode.h"
#include "kam/algebraic/algebraic.h"
#include "tm/output.h"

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

static const char *with_output(Arena *arena, const Machine *machine, const char *text,
                               Word output) {
  return machine->has_output ? format(arena, "%s; output \"%s\"", text,
                                      abbreviate(arena, output_text(arena, machine, output), 200))
                             : text;
}

static Finding compare_ends(const Verifier *verifier, Word word) {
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
    TermOutcome outcome = run_term(scratch, verifier->encoding, word, &options, (Listener){0});
    Verdict found = certain_verdict(outcome.chances);
    bool counts_steps = verifier->encoding->step,
         same_steps = !counts_steps || outcome.steps == simulator->steps;
    finding.term = term_ending(found, outcome.halted);
    if (!same_steps)
      finding.term = format(verifier->arena, "%s after %s", finding.term,
                            counted(scratch, outcome.steps, "step"));
    if (outcome.halted || outcome.steps > simulator->steps)
      finding.kind = found == verdict && same_steps &&
                             words_equal(kept_output(&run.output), kept_output(&outcome.output))
                         ? FOUND_AGREEMENT
                         : FOUND_MISMATCH;
    if (finding.kind != FOUND_AGREEMENT) {
      finding.simulator =
          with_output(verifier->arena, machine, finding.simulator, kept_output(&run.output));
      finding.term =
          with_output(verifier->arena, machine, finding.term, kept_output(&outcome.output));
    }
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
  Output *output; // the term's, since its last visit
} Walk;

typedef struct {
  Arena *arena;
  Output output;
} Heard;

static void hear(void *data, size_t symbol) {
  Heard *heard = data;
  output_add(heard->arena, &heard->output, (Symbol)symbol, 0);
}

static Walk walk_from(const Verifier *verifier, Arena *scratch, Simulator *simulator,
                      Program *program) {
  Heard *heard = NEW(scratch, Heard);
  heard->arena = scratch;
  program->listener = (Listener){hear, heard};
  Run *run = run_start(
      scratch, program,
      (RunOptions){.machine = simulator->machine->branching ? &sampling_kam : &skipping_kam,
                   .engine = ENGINE_REFERENCE});
  return (Walk){verifier, scratch, simulator, run, {.word = simulator->word}, &heard->output};
}

// Returns whether the term halted before its next visit to `step`.
static bool advance_term(Walk *walk) {
  walk->output->length = walk->output->start.count = 0;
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

static Word latest_output(const Simulator *simulator) {
  return simulator->last_rule ? simulator->last_rule->action.output : (Word){0};
}

static void compare_with(Walk *walk, const Closure *closure) {
  const Encoding *encoding = walk->verifier->encoding;
  Arena *scratch = arena_child(walk->scratch);
  Configuration expected = simulator_configuration(walk->simulator, scratch), found;
  if (!decode_configuration(scratch, encoding, closure, &found)) {
    walk->finding.kind = FOUND_UNREADABLE;
    walk->finding.term = "has something that is not a configuration";
  } else if (!configurations_equal(encoding->machine, &expected, &found) ||
             !words_equal(latest_output(walk->simulator), kept_output(walk->output))) {
    walk->finding.kind = FOUND_MISMATCH;
    walk->finding.term =
        with_output(walk->verifier->arena, encoding->machine,
                    configuration_text(walk->verifier->arena, encoding->machine, &found),
                    kept_output(walk->output));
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
  walk->finding.simulator =
      with_output(walk->verifier->arena, walk->simulator->machine,
                  simulator_text(walk, walk->simulator), latest_output(walk->simulator));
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
  if (verdict != simulator_verdict(walk->simulator) || walk->output->length)
    walk->finding.kind = FOUND_MISMATCH;
  walk->finding.term = walk->output->length ? "writes more output" : term_ending(verdict, true);
}

static Finding walk_word(const Verifier *verifier, Word word) {
  const Machine *machine = verifier->encoding->machine;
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
    walk.finding = compare_ends(verifier, word);
    walk.finding.is_partial = true;
  }
  arena_free(scratch);
  return walk.finding;
}

static Finding walk_step(const Verifier *verifier, const Configuration *start) {
  const Encoding *encoding = verifier->encoding;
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

const Method along_one_path = {compare_ends, walk_word, walk_step};
