// From the options of `tmc measure` to its list of jobs.
#pragma once

#include "tmc/cli/options.h"
#include "tmc/measurement/job.h"

typedef struct {
  const Machine *machine;
  const char *spec_hash;
  Jobs jobs; // of this shard, smallest first
  size_t series_count;
  bool open_ended;    // the sizes double for as long as the budget lasts
  double time_budget; // in seconds; infinite if there is none
} SweepPlan;

SweepPlan plan_sweep(const Invocation *invocation);

// guess.c: for a spec that names no family, the simple pattern that makes it work hardest.
Family guess_family(Arena *arena, const Machine *machine);
