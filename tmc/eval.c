#include "lambda/parse.h"
#include "lambda/print.h"
#include "tmc/cli/command.h"
#include "tmc/cli/inputs.h"
#include "tmc/cli/output.h"
#include "tmc/cli/progress.h"
#include "tmc/reports/json.h"
#include "tmc/reports/summary.h"

#define DEFAULT_MAX_TRANSITIONS 100000000

static Program load_program(const Invocation *invocation, const CheckOptions *options) {
  Arena *arena = invocation->arena;
  const char *text = option_text(invocation, OPTION_EXPRESSION),
             *argument = option_text(invocation, OPTION_ARG);
  if (!text == !invocation->operands.count)
    usage_error(invocation, "give either a FILE or -e TERM");
  TermStore *store = store_new(arena);
  const Source *source = text ? source_from_string(arena, "<term>", text)
                              : source_read(arena, invocation->operands.items[0], NOWHERE);
  const Term *term = term_parse(store, source, (ParseOptions){0}), *input = NULL;
  store->space = SPACE_INPUT;
  if (argument)
    input = term_parse(store, source_from_string(arena, "<arg>", argument), (ParseOptions){0});
  store->space = SPACE_PROGRAM;
  return program_of(store, term, input, !options->shared_address_space);
}

static Status run(Invocation *invocation) {
  Arena *arena = invocation->arena;
  CheckOptions options = check_options(invocation, NULL);
  uint64_t limit = option_number(invocation, OPTION_MAX_STEPS, DEFAULT_MAX_TRANSITIONS);
  Program program = load_program(invocation, &options);
  Progress *progress = progress_start(arena, "evaluating");
  options.run.pulse = progress_pulse(progress);
  Run *evaluation = run_start(arena, &program, options.run);
  bool halted = run_until(evaluation, (Position){limit, UINT64_MAX});
  progress_clear(progress);

  Text term = {.arena = arena}, out = {.arena = arena};
  if (halted) term_print(&term, run_result(evaluation), (PrintOptions){0});
  const AbstractMachine *machine = evaluation->options.machine;
  if (option_given(invocation, OPTION_JSON)) {
    json_write(&out,
               json_pack("{ss? so}", "term", term.items, "kam",
                         json_add_figures(arena, json_object(), &evaluation->figures, machine)));
  } else {
    text_format(&out, "%s\n\n", halted ? term.items : "unknown");
    summarise_figures(&out, &evaluation->figures, machine);
  }
  write_result(invocation, &out);
  if (!halted) warn_step_limit(invocation, limit, "transition");
  return halted ? STATUS_OK : STATUS_LIMIT;
}

const Command eval_command = {
    .name = "eval",
    .operands = "FILE | -e TERM",
    .most_operands = 1,
    .summary = "run any λ-term",
    .options = KAM_OPTIONS | TAKES(EXPRESSION) | TAKES(ARG) | TAKES(JSON) | TAKES(OUTPUT),
    .details =
        "Runs a closed term on the Space KAM, and prints the result with its time and space.",
    .examples = "tmc eval -e '(\\x. x x) (\\y. y)'",
    .run = run,
};
