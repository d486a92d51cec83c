#include "analysis/verification/term_outcome.h"

#include "encoder/decode.h"
#include "kam/algebraic/algebraic.h"

// A run of s steps visits `step` s + 1 times, the last time with a final configuration. So a term
// that is at that visit either halts without another, or has more than s steps to make.
static TermOutcome run_one_path(Arena *arena, const Encoding *encoding, const Program *program,
                                Position limit, const CheckOptions *options) {
  Arena *scratch = arena_child(arena);
  Run *run = run_start(scratch, program, options->run);
  run_until(run, limit);
  TermOutcome outcome = {.machine = run->options.machine, .figures = run_figures(run, arena)};
  limit.visits += encoding->machine->import ? 2 : 1;
  outcome.halted = run_until(run, limit);
  if (outcome.halted) outcome.figures = run_figures(run, arena);
  outcome.chances = certainly(outcome.halted ? decode_verdict(run_result(run)) : VERDICT_UNKNOWN);
  outcome.ran_out = !outcome.halted && outcome.figures.position.transitions == limit.transitions;
  outcome.steps = MAX(outcome.figures.position.visits, 1) - 1;
  outcome.beta = figures_beta(&outcome.figures, outcome.machine);
  arena_free(scratch);
  return outcome;
}

static const char *weight_of(Arena *arena, const AlgebraicRun *run, Verdict verdict) {
  mpq_ptr total = rational_new(run->rationals);
  EACH (result, run->results)
    if (decode_verdict(result->term) == verdict) mpq_add(total, total, result->weight);
  return rational_text(arena, total);
}

// Likewise, the branches that halt on their last allowed step go on to their results. The others
// would start one step more, which must not count.
static TermOutcome run_all_paths(Arena *arena, const Encoding *encoding, const Program *program,
                                 Position limit, const CheckOptions *options) {
  Arena *scratch = arena_child(arena);
  AlgebraicRun *run = algebraic_start(
      scratch, program, options->max_states * CLOSURES_A_CONFIGURATION, options->run.pulse);
  algebraic_run(run, limit);
  TermOutcome outcome = {.machine = &space_kam, .steps = MAX(run->figures.position.visits, 1) - 1};
  Branches at_limit = run->stopped, unfinished = {0};
  run->stopped = (Branches){0};
  EACH (branch, at_limit) {
    Configuration reached;
    Arena *decoding = arena_child(scratch);
    bool has_halted =
        decode_configuration(decoding, encoding, step_argument((*branch)->at->stack), &reached) &&
        is_final_state(encoding->machine, reached.state);
    arena_free(decoding);
    PUSH(scratch, *(has_halted ? &run->stopped : &unfinished), *branch);
  }
  limit.visits++;
  algebraic_run_until(run, limit);
  EACH (branch, unfinished) PUSH(scratch, run->stopped, *branch);

  outcome.chances =
      (Chances){weight_of(arena, run, VERDICT_ACCEPT), weight_of(arena, run, VERDICT_REJECT),
                rational_text(arena, algebraic_undecided(run))};
  outcome.halted = is_decided(outcome.chances);
  outcome.beta = run->beta;
  space_add(arena, &outcome.figures.peak, &run->figures.peak);
  arena_free(scratch);
  return outcome;
}

TermOutcome run_term(Arena *arena, const Encoding *encoding, Word word,
                     const CheckOptions *options) {
  Program program = encoding_program(encoding, word, !options->shared_address_space);
  program.seed = options->seed;
  Position limit = {options->max_transitions ? options->max_transitions : UINT64_MAX,
                    step_limit(encoding->machine, word, options) + 1};
  return follows_all_paths(encoding->machine, options)
             ? run_all_paths(arena, encoding, &program, limit, options)
             : run_one_path(arena, encoding, &program, limit, options);
}
