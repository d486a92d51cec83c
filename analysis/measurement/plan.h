// From what a sweep should cover to its list of jobs.
#pragma once

#include "analysis/measurement/job.h"
#include "tm/word.h"

typedef VECTOR(uint64_t) Sizes;

// One way to run the term.
typedef struct {
  EncodingKind encoding;
  CheckOptions options;
} Variant;

// Every `count`-th job, from the `index`-th, counting from 1.
typedef struct {
  uint64_t index, count;
} Shard;

typedef struct {
  const Machine *machine;
  const char *spec_file;
  Families families; // each at every size
  Sizes sizes;
  uint64_t seed;
  const char *file_name; // or NULL
  Words file_words;
  bool has_worst_case;
  uint64_t worst_case_length;
  VECTOR(Variant) variants;
  Shard shard;
  bool open_ended;    // the sizes double for as long as the budget lasts
  double time_budget; // in seconds; infinite if there is none
} SweepRequest;

typedef struct {
  SweepRequest request;
  const char *spec_hash;
  Jobs jobs;     // of this shard, smallest first
  Setups series; // of all shards
} SweepPlan;

// The defaults of a sweep that is given no sizes.
enum { OPEN_ENDED_SECONDS = 9 };
Sizes open_ended_sizes(Arena *arena);
uint64_t open_ended_max_steps(const Machine *machine);

SweepPlan plan_sweep(Arena *arena, const SweepRequest *request);
// Fails if there is no room for one more run.
void check_sweep_limit(Arena *arena, size_t runs);
void check_size_limit(Arena *arena, uint64_t size);
