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
  read_figure_request(invocation);
  check_outputs(invocation);
}

static void deliver_files(const Invocation *invocation, const Analysis *analysis) {
  Arena *arena = invocation->arena;
  Text csv = {.arena = arena}, page = csv;
  if (option_given(invocation, OPTION_CSV)) {
    write_sweep_csv(&csv, analysis);
    write_bytes(arena, option_text(invocation, OPTION_CSV), text_string(&csv), csv.count);
  }
  Figure figure = sweep_figure(analysis, read_figure_request(invocation));
  if (option_given(invocation, OPTION_HTML)) {
    write_sweep_html(&page, analysis, figure);
    write_bytes(arena, option_text(invocation, OPTION_HTML), text_string(&page), page.count);
  }
  write_plots(invocation, figure);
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
  deliver_files(invocation, analysis);

  return meets_expectation(invocation, analysis) ? analysis_status(analysis) : STATUS_CHECK_FAILED;
}
