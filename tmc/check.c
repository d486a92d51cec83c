#include "analysis/verification/run_json.h"
#include "support/diagnostic.h"
#include "tm/lint.h"
#include "tmc/cli/command.h"
#include "tmc/cli/inputs.h"
#include "tmc/cli/output.h"

#include <inttypes.h>

typedef struct {
  const Invocation *invocation;
  const Machine *machine;
  LogBound bits; // of a program's term
} Check;

static LogBound bits_of(Arena *arena, const Machine *machine) {
  const Encoding *encoding = encode_machine(arena, machine, ENCODING_MATHEMATICAL);
  LogBound cells = machine->listing->cells;
  uint64_t per_bit = bits_per_length_bit(encoding, cells.per_bit);
  return (LogBound){per_bit, space_bound(encoding, 0, log_bound_at(cells, 0), true).bits - per_bit};
}

static json_t *json_of_log_bound(Arena *arena, LogBound bound) {
  return json_pack("{so so}", "per_bit", json_figure(arena, bound.per_bit), "constant",
                   json_figure(arena, bound.constant));
}

static void write_bounds(Text *out, LogBound cells, LogBound bits) {
  text_format(out,
              "With L the bit length of n + 1, every run takes at most\n"
              "  %" PRIu64 "·L + %" PRIu64 " work cells on the machine, and\n"
              "  %" PRIu64 "·L + %" PRIu64 " bits on the Space KAM.\n",
              cells.per_bit, cells.constant, bits.per_bit, bits.constant);
}

static void load_and_lint(void *data) {
  Check *check = data;
  check->machine = load_machine(check->invocation, (Strings){0});
  lint_machine(check->invocation->arena, check->machine);
  if (check->machine->listing) check->bits = bits_of(check->invocation->arena, check->machine);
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
    json_t *object = json_pack("{sb so}", "ok", status == STATUS_OK, "diagnostics",
                               json_of_diagnostics(context));
    if (check.bits.per_bit) {
      json_object_set_new(object, "cells_bound",
                          json_of_log_bound(arena, check.machine->listing->cells));
      json_object_set_new(object, "bits_bound", json_of_log_bound(arena, check.bits));
    }
    json_write(&out, object);
    diagnostics_clear(context);
  } else if (!context->error_count) {
    const Machine *machine = check.machine;
    text_format(&out, "%s: %s, %s, %s; %s\n", machine->source->name,
                counted(arena, machine->states.count, "state"),
                counted(arena, machine->rule_count, "rule"),
                counted(arena, machine->tapes.count, "work tape"),
                warnings           ? counted(arena, warnings, "warning")
                : machine->listing ? "no errors found"
                                   : "no faults found");
    if (machine->listing) write_bounds(&out, machine->listing->cells, check.bits);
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
