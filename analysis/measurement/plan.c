#include "analysis/measurement/plan.h"

#include "support/diagnostic.h"
#include "support/limits.h"
#include "tm/fingerprint.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

typedef struct {
  Arena *arena;
  const SweepRequest *request;
  SweepPlan plan;
  Jobs words; // one job a word, before the variants multiply them
  Map seen;   // series and runs, by their keys
} Planner;

void check_sweep_limit(Arena *arena, size_t runs) {
  if (runs >= MAX_SWEEP_RUNS)
    fail(arena, STATUS_LIMIT, NOWHERE, "sweep limit: a sweep may have %s runs",
         grouped(arena, MAX_SWEEP_RUNS));
}

static void add_word(Planner *planner, Setup setup, uint64_t size, Job job) {
  check_sweep_limit(planner->arena, planner->words.count);
  job.record = (Record){
      .setup = setup, .size = size, .word_hash = job.record.word_hash ? job.record.word_hash : ""};
  PUSH(planner->arena, planner->words, job);
}

static void add_families(Planner *planner) {
  const SweepRequest *request = planner->request;
  EACH (family, request->families) {
    Setup setup = {.kind = WORDS_FAMILY,
                   .name = family->name,
                   .pattern = family->pattern,
                   .seed = request->seed};
    // The empty pattern is that of a machine without input, which needs just one run.
    for (size_t i = 0; i < (*family->pattern ? request->sizes.count : 1); i++)
      add_word(planner, setup, request->sizes.items[i], (Job){.family = *family});
  }
}

static void add_file(Planner *planner) {
  const SweepRequest *request = planner->request;
  Setup setup = {.kind = WORDS_FILE, .name = request->file_name, .pattern = ""};
  for (size_t i = 0; i < request->file_words.count; i++) {
    Job job = {.word = request->file_words.items[i]};
    job.record.word_hash =
        text_fingerprint(planner->arena, word_text(planner->arena, request->machine, job.word));
    add_word(planner, setup, i + 1, job);
  }
}

static void add_worst_cases(Planner *planner) {
  uint64_t longest = planner->request->worst_case_length;
  size_t letters = letter_count(planner->request->machine);
  if (pow((double)letters, (double)longest) > MAX_WORST_CASE_WORDS)
    fail(planner->arena, STATUS_LIMIT, NOWHERE,
         "sweep limit: --worst-case tries at most %s words of a length",
         grouped(planner->arena, MAX_WORST_CASE_WORDS));
  for (uint64_t length = 0; length <= (letters ? longest : 0); length++)
    add_word(planner, (Setup){.kind = WORDS_WORST_CASE, .name = "worst case", .pattern = ""},
             length, (Job){0});
}

static void add_variant(Planner *planner, const Variant *variant) {
  Arena *arena = planner->arena;
  const AbstractMachine *machine = variant->options.run.machine;
  EACH (word, planner->words) {
    Job job = *word;
    Record *record = &job.record;
    record->setup.encoding = encoding_names[variant->encoding];
    record->setup.machine = (machine ? machine : &space_kam)->name;
    record->setup.address_spaces = variant->options.shared_address_space ? "shared" : "separate";
    record->spec_hash = planner->plan.spec_hash;
    record->spec_name = planner->request->machine->name;
    record->spec_file = planner->request->spec_file;
    record->max_steps = format(arena, "%" PRIu64, variant->options.max_steps);
    job.encoding = variant->encoding;
    job.options = variant->options;
    void **series = map_string_slot(&planner->seen, setup_key(arena, &record->setup));
    if (!*series) {
      *series = box_index(planner->plan.series.count);
      PUSH(arena, planner->plan.series, record->setup);
    }
    job.series = unbox_index(*series);
    void **run = map_string_slot(&planner->seen, record_key(arena, record));
    check_sweep_limit(arena, planner->plan.jobs.count);
    if (!*run) PUSH(arena, planner->plan.jobs, job);
    *run = arena;
  }
}

static int smallest_first(const void *a, const void *b) {
  const Job *x = a, *y = b;
  uint64_t keys[2][3] = {{job_scale(x), x->record.size, x->series},
                         {job_scale(y), y->record.size, y->series}};
  for (size_t i = 0; i < 3; i++)
    if (keys[0][i] != keys[1][i]) return keys[0][i] < keys[1][i] ? -1 : 1;
  return 0;
}

static void keep_shard(Jobs *jobs, Shard shard) {
  size_t kept = 0;
  for (size_t i = 0; i < jobs->count; i++)
    if (i % shard.count == shard.index - 1) jobs->items[kept++] = jobs->items[i];
  jobs->count = kept;
}

SweepPlan plan_sweep(Arena *arena, const SweepRequest *request) {
  Planner planner = {arena, request, .plan.request = *request, .seen.arena = arena};
  planner.plan.spec_hash = machine_fingerprint(arena, request->machine);
  add_families(&planner);
  add_file(&planner);
  if (request->has_worst_case) add_worst_cases(&planner);
  EACH (variant, request->variants) add_variant(&planner, variant);
  if (planner.plan.jobs.count)
    qsort(planner.plan.jobs.items, planner.plan.jobs.count, sizeof(Job), smallest_first);
  keep_shard(&planner.plan.jobs, request->shard);
  return planner.plan;
}

Sizes open_ended_sizes(Arena *arena) {
  enum { LARGEST = 1 << 19 };
  Sizes sizes = {0};
  for (uint64_t size = 2; size <= LARGEST; size *= 2) PUSH(arena, sizes, size);
  return sizes;
}

// The budget ends a run that loops, so the usual limit would only cut the sweep short.
uint64_t open_ended_max_steps(const Machine *machine) {
  return machine->branching == CHOOSES ? usual_max_steps(machine, false) : (uint64_t)1e15;
}

void check_size_limit(Arena *arena, uint64_t size) {
  if (size > MAX_WORD_LENGTH)
    fail(arena, STATUS_LIMIT, NOWHERE, "word length limit: a size can be at most %s",
         grouped(arena, MAX_WORD_LENGTH));
}
