// Runs a plan's jobs on several threads, within its time budget.
#pragma once

#include "analysis/measurement/plan.h"
#include "analysis/measurement/result_file.h"

typedef struct {
  Records records;
  size_t resumed;    // of those, how many came from the result file
  size_t unfinished; // jobs that the budget or a limit ruled out, among those that were asked for
} SweepOutcome;

// Is told how far the sweep has come, whenever it says that it is due. It may be zeroed.
typedef struct {
  bool (*is_due)(void *data);
  void (*show)(void *data, const SweepPlan *plan, size_t runs_done, double seconds_left);
  void *data;
} SweepWatcher;

// `file` may be NULL.
SweepOutcome run_sweep(Arena *arena, const SweepPlan *plan, size_t threads, ResultFile *file,
                       SweepWatcher watcher);
// The status of the runs that were made, or a limit, with a warning, if some were not.
Status sweep_status(Arena *arena, const SweepPlan *plan, const SweepOutcome *outcome,
                    Status status);
