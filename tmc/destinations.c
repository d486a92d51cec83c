#include "companions/destinations/destinations.h"
#include "support/diagnostic.h"
#include "support/json.h"
#include "tmc/cli/companion.h"
#include "tmc/cli/output.h"

static json_t *json_of_outcome(Arena *arena, LdOutcome outcome) {
  return json_pack("{ss? ss so so so so}", "value", outcome.value, "type", outcome.type, "steps",
                   json_figure(arena, outcome.steps), "peak_frames",
                   json_figure(arena, outcome.peak_frames), "copied",
                   json_figure(arena, outcome.copied), "agree",
                   outcome.is_cross_checked ? json_true() : json_null());
}

static Status run(Invocation *invocation) {
  Arena *arena = invocation->arena;
  uint64_t max_steps = companion_step_limit(invocation);
  Tracer tracer = {option_given(invocation, OPTION_TRACE) ? show_trace_line : NULL, NULL,
                   trace_width(invocation, 60)};
  LdFile *file = ld_load(arena, companion_source(invocation));
  flush_diagnostics(arena_context(arena));
  LdOutcome outcome = ld_run(arena, file, max_steps, tracer);
  Text out = {.arena = arena};
  if (option_given(invocation, OPTION_JSON))
    json_write(&out, json_of_outcome(arena, outcome));
  else if (outcome.value)
    text_format(&out, "%s\n", outcome.value);
  if (out.count) write_result(invocation, &out);
  if (option_given(invocation, OPTION_FIGURES))
    note_at(arena, NOWHERE, "%s, at most %s, %s copied; %s", counted(arena, outcome.steps, "step"),
            counted(arena, outcome.peak_frames, "frame"), counted(arena, outcome.copied, "node"),
            outcome.is_cross_checked ? "the reference machine agrees"
                                     : "the run is too large for the reference machine");
  if (outcome.value) return STATUS_OK;
  warn_limit(invocation, max_steps, "step", OPTION_MAX_STEPS);
  return STATUS_LIMIT;
}

const Command destinations_command = {
    .name = "destinations",
    .operands = "FILE",
    .most_operands = 1,
    .summary = "check and run a program of the destination calculus",
    .options = COMPANION_OPTIONS | TAKES(FIGURES),
    .details = "Checks the program's types and modes, runs `main` with its holes written in place, "
               "and prints the value. The paper's machine, which substitutes and renames, checks "
               "every run that is small enough for it, and gives the trace.",
    .examples = "tmc destinations queue.ld\n"
                "tmc destinations queue.ld --trace",
    .run = run,
};
