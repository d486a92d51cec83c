#include "analysis/verification/term_outcome.h"

#include "encoder/decode.h"
#include "kam/algebraic/algebraic.h"

typedef struct {
  Arena *arena;
  const Machine *machine;
  const CheckOptions *options;
  Listener listener;
  Output output;
  bool is_past_limit;
} Scribe;

static void write_down(void *data, size_t symbol) {
  Scribe *scribe = data;
  const CheckOptions *options = scribe->options;
  if (scribe->is_past_limit) return;
  output_add(scribe->arena, &scribe->output, (Symbol)symbol, options->most_kept_output);
  if (options->sink.put)
    options->sink.put(options->sink.data, scribe->machine->output.names.items[symbol]);
  if (scribe->listener.hear) scribe->listener.hear(scribe->listener.data, symbol);
}

// A run of s steps visits `step` s + 1 times, the last time with a final configuration. So a term
// that is at that visit either halts without another, or has more than s steps to make.
static TermOutcome run_one_path(Arena *arena, const Encoding *encoding, const Program *program,
                                Position limit, Scribe *scribe) {
  const CheckOptions *options = scribe->options;
  Arena *scratch = arena_child(arena);
  Run *run = run_start(scratch, program, options->run);
  run_until(run, limit);
  TermOutcome outcome = {.machine = run->options.machine, .figures = run_figures(run, arena)};
  outcome.output = scribe->output;
  scribe->is_past_limit = true;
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
                .undecided = rational_text(arena, algebraic_undecided(run))};
  outcome.halted = is_decided(outcome.chances);
  outcome.beta = run->beta;
  space_add(arena, &outcome.figures.peak, &run->figures.peak);
  arena_free(scratch);
  return outcome;
}

// Paths that loop reject, but a result that is not a boolean leaves the answer open.
static TermOutcome search_paths(Arena *arena, const Encoding *encoding, const Program *program,
                                Position limit, const CheckOptions *options) {
  Arena *scratch = arena_child(arena);
  AlgebraicRun *run = algebraic_start(
      scratch, program, options->max_states * CLOSURES_A_CONFIGURATION, options->run.pulse);
  SearchOutcome found =
      algebraic_search(run, definition_named(encoding->definitions, "true"), limit);
  Verdict verdict = found == SEARCH_FINDS_GOAL ? VERDICT_ACCEPT
                    : found == SEARCH_ENDS     ? VERDICT_REJECT
                                               : VERDICT_UNKNOWN;
  TermOutcome outcome = {.halted = verdict != VERDICT_UNKNOWN,
                         .is_full = found == SEARCH_IS_FULL,
                         .steps = MAX(run->figures.position.visits, 1) - 1,
                         .beta = run->beta,
                         .machine = &space_kam};
  EACH (result, run->results)
    if (verdict == VERDICT_REJECT && decode_verdict(result->term) == VERDICT_UNKNOWN)
      verdict = VERDICT_UNKNOWN;
  outcome.chances = certainly(verdict);
  space_add(arena, &outcome.figures.peak, &run->figures.peak);
  arena_free(scratch);
  return outcome;
}

TermOutcome run_term(Arena *arena, const Encoding *encoding, Word word, const CheckOptions *options,
                     Listener listener) {
  const Machine *machine = encoding->machine;
  Scribe scribe = {arena, machine, options, .listener = listener};
  Program program = encoding_program(encoding, word, !options->shared_address_space);
  program.seed = options->seed;
  program.listener = (Listener){write_down, &scribe};
  Position limit = {options->max_transitions ? options->max_transitions : UINT64_MAX,
                    step_limit(machine, word, options) + 1};
  if (!follows_all_paths(machine, options))
    return run_one_path(arena, encoding, &program, limit, &scribe);
  return (machine->branching == GUESSES ? search_paths : run_all_paths)(arena, encoding, &program,
                                                                        limit, options);
}
