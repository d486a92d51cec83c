#include "tmc/reports/sweep.h"

#include "support/diagnostic.h"
#include "tmc/cli/output.h"

static Growth expected_growth(const Invocation *invocation) {
  const char *name = option_text(invocation, OPTION_EXPECT);
  for (Growth growth = 0; growth < GROWTH_INCONCLUSIVE; growth++)
    if (equal(name, growth_names[growth])) return growth;
  usage_error(invocation, "--expect cannot be '%s'; the classes are %s", name,
              join(invocation->arena, growth_names, GROWTH_INCONCLUSIVE, ", "));
}

void check_report_options(const Invocation *invocation) {
  if (option_given(invocation, OPTION_EXPECT)) expected_growth(invocation);
  EACH (path, invocation->values[OPTION_PLOT]) picture_format(invocation->arena, *path);
  check_outputs(invocation);
}

static void deliver(const Invocation *invocation, Option option,
                    void (*write)(Text *, const Analysis *), const Analysis *analysis) {
  if (!option_given(invocation, option)) return;
  Text out = {.arena = invocation->arena};
  write(&out, analysis);
  write_bytes(invocation->arena, option_text(invocation, option), text_string(&out), out.count);
}

static bool meets_expectation(const Invocation *invocation, const Analysis *analysis) {
  if (!option_given(invocation, OPTION_EXPECT)) return true;
  Growth expected = expected_growth(invocation);
  const char *reason = why_not_at_most(analysis, expected);
  if (reason)
    error_at(invocation->arena, NOWHERE, "space was expected to grow at most like %s, but %s",
             growth_names[expected], reason);
  return !reason;
}

Status deliver_reports(const Invocation *invocation, const Analysis *analysis) {
  Arena *arena = invocation->arena;
  Text out = {.arena = arena};
  if (option_given(invocation, OPTION_JSON))
    json_write(&out, json_of_sweep(analysis));
  else if (option_given(invocation, OPTION_OUTPUT) ||
           !(goes_to_standard_output(invocation, OPTION_CSV) ||
             goes_to_standard_output(invocation, OPTION_HTML)))
    write_sweep_text(&out, analysis);
  write_result(invocation, &out);
  deliver(invocation, OPTION_CSV, write_sweep_csv, analysis);
  deliver(invocation, OPTION_HTML, write_sweep_html, analysis);
  write_plots(invocation, sweep_figure(analysis));

  if (!meets_expectation(invocation, analysis) || analysis->disagreements || analysis->breaches)
    return STATUS_CHECK_FAILED;
  if (!analysis->unknowns) return STATUS_OK;
  warn_at(arena, NOWHERE,
          "%s reached a limit, and the fits leave those out; --max-steps or --max-transitions "
          "raises it",
          counted(arena, analysis->unknowns, "run"));
  return STATUS_LIMIT;
}
