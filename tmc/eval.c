#include "kam/machines/reducer.h"
#include "lambda/lexer.h"
#include "support/diagnostic.h"
#include "tmc/cli/command.h"
#include "tmc/cli/inputs.h"
#include "tmc/cli/output.h"
#include "tmc/cli/progress.h"
#include "tmc/cli/terms.h"
#include "tmc/reports/algebraic.h"
#include "tmc/reports/evaluation.h"

// Lower than for one path, since each choice on the way adds digits to every weight.
enum { DEFAULT_ALGEBRAIC_TRANSITIONS = 100000 };

typedef struct {
  const Invocation *invocation;
  AbstractMachines machines;
  Progress *progress;
  Text out;
  uint64_t limit_reached; // 0 if none was
  bool all_halted, has_weak_result;
} Evaluator;

// NULL at the limit.
static Run *run_to_end(Evaluator *evaluator, Arena *arena, const Program *program,
                       const AbstractMachine *machine, uint64_t limit, Figures *figures) {
  RunOptions options = engine_options(evaluator->invocation, machine);
  options.pulse = progress_pulse(evaluator->progress);
  Run *run = run_start(arena, program, options);
  bool has_halted = run_until(run, (Position){limit, UINT64_MAX});
  if (!has_halted) evaluator->all_halted = false, evaluator->limit_reached = limit;
  if (figures) *figures = run_figures(run, program->store->arena);
  return has_halted ? run : NULL;
}

static void evaluate(Evaluator *evaluator, Arena *arena, const Program *program,
                     Evaluation *evaluation) {
  Arena *scratch = arena_child(arena);
  Run *run = run_to_end(evaluator, scratch, program, evaluation->machine,
                        transition_limit(evaluator->invocation, evaluation->machine),
                        &evaluation->figures);
  evaluation->result = run ? run_result(run) : NULL;
  arena_free(scratch);
}

// A weak result hides its value under abstractions, so it is normalised first.
static void decode(Evaluator *evaluator, Arena *arena, TermStore *store, Evaluation *evaluation) {
  Arena *scratch = arena_child(arena);
  Program program = program_of(store, evaluation->result, NULL, false);
  Run *run = run_to_end(evaluator, scratch, &program, &normal_order,
                        transition_limit(evaluator->invocation, &space_kam), NULL);
  uint64_t omitted = 0;
  const Term *normal_form = run ? reducer_abridged_result(run->state, &omitted) : NULL;
  evaluation->decoded = normal_form;
  if (normal_form) evaluation->readings = term_readings(arena, normal_form, omitted);
  arena_free(scratch);
}

static void report(Evaluator *evaluator, Evaluations evaluations) {
  Text *out = &evaluator->out;
  if (option_given(evaluator->invocation, OPTION_JSON)) {
    json_t *runs = json_owned(out->arena, json_array());
    EACH (evaluation, evaluations)
      json_array_append_new(runs, json_of_evaluation(out->arena, evaluation));
    json_write_runs(out, runs);
  } else if (option_given(evaluator->invocation, OPTION_EACH_LINE)) {
    EACH (evaluation, evaluations) write_evaluation_line(out, evaluation);
  } else {
    write_evaluations(out, evaluations);
  }
}

static void evaluate_algebraic(Evaluator *evaluator, Arena *arena, const Program *program) {
  const Invocation *invocation = evaluator->invocation;
  if (option_given(invocation, OPTION_DECODE))
    usage_error(invocation, "--decode is for terms without sums, scalars or c0");
  uint64_t limit = option_number(invocation, OPTION_MAX_STEPS, DEFAULT_ALGEBRAIC_TRANSITIONS);
  AlgebraicRun *run = algebraic_start(arena, program, max_states_option(invocation),
                                      progress_pulse(evaluator->progress));
  algebraic_run(run, (Position){limit, UINT64_MAX});
  if (run->stopped.count) warn_undecided(invocation, limit, "transition");
  evaluator->all_halted &= !run->stopped.count;
  const char *combination =
      option_given(invocation, OPTION_EACH_LINE) ? combination_text(arena, run) : NULL;
  if (option_given(invocation, OPTION_JSON))
    json_write(&evaluator->out, json_of_algebraic_run(arena, run));
  else if (combination)
    text_format(&evaluator->out, "%s  -- %s undecided\n", combination,
                rational_text(arena, algebraic_undecided(run)));
  else
    summarise_algebraic_run(&evaluator->out, run);
}

static void evaluate_on_each(Evaluator *evaluator, Arena *arena, const Program *program) {
  Evaluations evaluations = {0};
  EACH (machine, evaluator->machines) {
    Evaluation evaluation = {.machine = *machine, .syntax = chosen_syntax(evaluator->invocation)};
    evaluate(evaluator, arena, program, &evaluation);
    if (evaluation.result && option_given(evaluator->invocation, OPTION_DECODE))
      decode(evaluator, arena, program->store, &evaluation);
    evaluator->has_weak_result |=
        evaluation.result && !term_is_normal(evaluation.result) && !evaluation.decoded;
    PUSH(arena, evaluations, evaluation);
  }
  report(evaluator, evaluations);
}

static void evaluate_text(Evaluator *evaluator, const Source *source, const char *from,
                          const char *to) {
  Arena *arena = arena_child(evaluator->invocation->arena);
  ParseOptions options = {.allow_free = true, .from = from, .to = to};
  EACH (machine, evaluator->machines) options.allow_free &= (*machine)->takes_open_terms;
  Program program = load_program(evaluator->invocation, arena, source, options);
  bool is_algebraic = term_is_algebraic(program.root) && evaluator->machines.count == 1 &&
                      evaluator->machines.items[0] == &space_kam;
  (is_algebraic ? evaluate_algebraic : evaluate_on_each)(evaluator, arena, &program);
  arena_free(arena);
}

static Status run(Invocation *invocation) {
  Arena *arena = invocation->arena;
  Evaluator evaluator = {invocation, chosen_machines(invocation),
                         progress_start(arena, "evaluating"), .out.arena = arena,
                         .all_halted = true};
  const Source *source = term_source(invocation);
  bool by_lines = option_given(invocation, OPTION_EACH_LINE);
  for (const char *line = source->text, *end; by_lines && *line; line = end + (*end == '\n')) {
    end = line + strcspn(line, "\n");
    if (skip_blanks(line, end) != end) evaluate_text(&evaluator, source, line, end);
  }
  if (!evaluator.out.count) evaluate_text(&evaluator, source, NULL, NULL);
  progress_clear(evaluator.progress);
  write_result(invocation, &evaluator.out);
  if (evaluator.has_weak_result && !option_given(invocation, OPTION_JSON))
    note_at(arena, NOWHERE,
            "the result is only a weak head normal form; --machine normal-order reduces the rest");
  if (evaluator.limit_reached)
    warn_limit(invocation, evaluator.limit_reached, "transition", OPTION_MAX_STEPS);
  return evaluator.all_halted ? STATUS_OK : STATUS_LIMIT;
}

const Command eval_command = {
    .name = "eval",
    .operands = "FILE | -e TERM",
    .most_operands = 1,
    .summary = "run any λ-term, on any of the abstract machines",
    .options = KAM_OPTIONS | TERM_OPTIONS | STRING_OPTIONS | TAKES(EACH_LINE) | TAKES(DECODE) |
               TAKES(MAX_STATES) | TAKES(JSON) | TAKES(OUTPUT),
    .details = "Runs a term, and prints the result with its time and space. --machine may list "
               "several machines, with commas. The term must "
               "be closed, except for weak-head and normal-order.",
    .examples = "tmc eval -e '(\\x. x x) (\\y. y)' --machine kam,iam,space-kam\n"
                "tmc eval -e '(\\f x. f (f x)) (\\f x. f (f x))' --decode",
    .run = run,
};
