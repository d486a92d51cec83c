// Runs a plan's jobs on several threads, within its time budget.
#pragma once

#include "tmc/measurement/plan.h"
#include "tmc/measurement/result_file.h"

typedef struct {
  Records records;
  size_t resumed;    // of those, how many came from the result file
  size_t unfinished; // jobs that the budget or a limit ruled out, among those that were asked for
} SweepOutcome;

// `file` may be NULL.
SweepOutcome run_sweep(Arena *arena, const SweepPlan *plan, size_t threads, const ResultFile *file);
