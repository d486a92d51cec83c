#include "analysis/measurement/sweep.h"
#include "support/diagnostic.h"
#include "support/resources.h"
#include "tmc/cli/command.h"
#include "tmc/cli/inputs.h"
#include "tmc/cli/output.h"
#include "tmc/cli/progress.h"
#include "tmc/cli/sweep_options.h"
#include "tmc/reports/sweep.h"

enum { MOST_THREADS = 1024 };

static bool is_due(void *progress) { return progress_is_due(progress); }

static void show_runs(void *progress, const SweepPlan *plan, size_t done, double seconds_left) {
  progress_show(progress, ": %zu of %s%zu runs done, about %.0f s left", done,
                plan->request.open_ended ? "at most " : "", plan->jobs.count, seconds_left);
}

static Status run(Invocation *invocation) {
  Arena *arena = invocation->arena;
  check_report_options(invocation);
  size_t threads = option_number(invocation, OPTION_JOBS, usable_cores());
  if (!threads) usage_error(invocation, "--jobs must be at least 1");
  SweepRequest request = read_sweep_request(invocation);
  SweepPlan plan = plan_sweep(arena, &request);
  const char *path = option_text(invocation, OPTION_RESULTS);
  ResultFile *file = path ? open_results(arena, path, plan.spec_hash, request.machine->name) : NULL;
  flush_diagnostics(arena_context(arena));

  Scoutings scoutings = scout_series(invocation, request.machine, plan.series, (Scoutings){0});
  if (file) file->unwritten = scoutings;
  Progress *progress = progress_start(arena, "measuring");
  SweepOutcome outcome = run_sweep(arena, &plan, MIN(threads, MOST_THREADS), file,
                                   (SweepWatcher){is_due, show_runs, progress});
  progress_clear(progress);
  if (outcome.resumed)
    note_at(arena, NOWHERE, "took %s from %s", counted(arena, outcome.resumed, "finished run"),
            path);
  Analysis analysis = analyse(arena, outcome.records, scoutings);
  add_profile(&analysis, request.machine, plan.jobs);
  return sweep_status(arena, &plan, &outcome, deliver_reports(invocation, &analysis));
}

const Command measure_command = {
    .name = "measure",
    .operands = "SPEC",
    .most_operands = 1,
    .summary = "measure how space grows with the input",
    .options = SPEC_OPTIONS | KAM_OPTIONS | REPORT_OPTIONS | TAKES(MAX_TRANSITIONS) |
               TAKES(MAX_STATES) | TAKES(ENCODING) | TAKES(FAMILY) | TAKES(SIZES) | TAKES(INPUTS) |
               TAKES(WORST_CASE) | TAKES(SEED) | TAKES(TIME_BUDGET) | TAKES(JOBS) | TAKES(RESULTS) |
               TAKES(SHARD),
    .details = "Makes cross-checked runs on longer and longer words, and names the growth of the "
               "machine's cells and of the term's bits. The class of the cells comes from far "
               "longer words, which it scouts on the simulator. By default "
               "it doubles the size of the spec's families for nine seconds. --encoding and "
               "--address-spaces may list several values, with commas.",
    .examples = "tmc measure zeros-then-ones --html report.html\n"
                "tmc measure parity --encoding mathematical,intrinsic --plot p.pdf\n"
                "tmc measure a-b-c --sizes 4..256 --expect log",
    .run = run,
};
