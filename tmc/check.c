#include "analysis/verification/run_json.h"
#include "support/diagnostic.h"
#include "tm/lint.h"
#include "tmc/cli/command.h"
#include "tmc/cli/inputs.h"
#include "tmc/cli/output.h"

typedef struct {
  const Invocation *invocation;
  const Machine *machine;
} Check;

static void load_and_lint(void *data) {
  Check *check = data;
  check->machine = load_machine(check->invocation, (Strings){0});
  lint_machine(check->invocation->arena, check->machine);
}

static json_t *json_of_diagnostics(const Context *context) {
  json_t *list = json_array();
  for (const Diagnostic *found = context->diagnostics; found; found = found->next)
    json_array_append_new(
        list, json_pack("{ss ss si si ss?}", "severity", severity_name(found->severity), "file",
                        found->file, "line", (int)found->line, "column", (int)found->column,
                        "message", utf8_is_valid(found->message) ? found->message : NULL));
  return list;
}

static Status run(Invocation *invocation) {
  Arena *arena = invocation->arena;
  Context *context = arena_context(arena);
  Check check = {.invocation = invocation};
  Status status = attempt(context, load_and_lint, &check);
  size_t warnings = context->diagnostic_count;
  if (status == STATUS_OK && warnings && option_given(invocation, OPTION_STRICT))
    status = STATUS_CHECK_FAILED;

  Text out = {.arena = arena};
  if (option_given(invocation, OPTION_JSON)) {
    json_write(&out, json_pack("{sb so}", "ok", status == STATUS_OK, "diagnostics",
                               json_of_diagnostics(context)));
    diagnostics_clear(context);
  } else if (!context->error_count) {
    const Machine *machine = check.machine;
    text_format(&out, "%s: %s, %s, %s; %s\n", machine->source->name,
                counted(arena, machine->states.count, "state"),
                counted(arena, machine->rule_count, "rule"),
                counted(arena, machine->tapes.count, "work tape"),
                warnings ? counted(arena, warnings, "warning") : "no faults found");
  }
  flush_diagnostics(context);
  write_result(invocation, &out);
  return status;
}

const Command check_command = {
    .name = "check",
    .operands = "SPEC",
    .most_operands = 1,
    .summary = "find a machine's errors and likely mistakes",
    .options = SPEC_OPTIONS | TAKES(STRICT) | TAKES(JSON),
    .details = "Reports all errors in one pass. If there are none, it warns of unreachable states, "
               "shadowed rules and states that cannot halt.",
    .examples = "tmc check palindrome --strict",
    .run = run,
};
