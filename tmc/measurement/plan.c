#include "tmc/measurement/plan.h"

#include "support/diagnostic.h"
#include "support/limits.h"
#include "tm/family.h"
#include "tm/fingerprint.h"
#include "tm/word.h"
#include "tmc/cli/inputs.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

#define DEFAULT_SIZES "2..65536"
enum { DEFAULT_BUDGET_SECONDS = 9 };

typedef VECTOR(uint64_t) Sizes;

typedef struct {
  const Invocation *invocation;
  Arena *arena;
  SweepPlan plan;
  Jobs words; // one job a word, before the options multiply them
} Planner;

static void check_job_limit(Arena *arena, size_t jobs) {
  if (jobs >= MAX_SWEEP_RUNS)
    fail(arena, STATUS_LIMIT, NOWHERE, "sweep limit: a sweep may have %s runs",
         grouped(arena, MAX_SWEEP_RUNS));
}

// 50, or 4..512 by doubling, or 10..100+10
static void add_sizes(const Invocation *invocation, const char *item, Sizes *sizes) {
  Arena *arena = invocation->arena;
  const char *dots = strstr(item, ".."), *plus = dots ? strchr(dots, '+') : NULL;
  uint64_t first = parse_number(invocation, OPTION_SIZES,
                                dots ? copy_string(arena, item, (size_t)(dots - item)) : item);
  uint64_t last = dots ? parse_number(invocation, OPTION_SIZES,
                                      copy_string(arena, dots + 2, strcspn(dots + 2, "+")))
                       : first;
  uint64_t stride = plus ? parse_number(invocation, OPTION_SIZES, plus + 1) : 0;
  if (last < first || (plus && !stride))
    usage_error(invocation, "the range %s in --sizes does not go up", item);
  if (last > MAX_WORD_LENGTH)
    fail(arena, STATUS_LIMIT, NOWHERE, "word length limit: a size can be at most %s",
         grouped(arena, MAX_WORD_LENGTH));
  for (uint64_t size = first; size <= last; size += plus ? MIN(stride, last + 1) : MAX(size, 1)) {
    check_job_limit(arena, sizes->count);
    PUSH(arena, *sizes, size);
  }
}

static Sizes read_sizes(const Planner *planner) {
  Sizes sizes = {0};
  EACH (item, option_list(planner->invocation, OPTION_SIZES))
    add_sizes(planner->invocation, *item, &sizes);
  if (!sizes.count) add_sizes(planner->invocation, DEFAULT_SIZES, &sizes);
  return sizes;
}

static Family family_named(const Planner *planner, const char *text) {
  const Machine *machine = planner->plan.machine;
  Strings names = {0};
  EACH (family, machine->families) {
    if (equal(family->name, text)) return *family;
    PUSH(planner->arena, names, family->name);
  }
  if (!strpbrk(text, "^"))
    usage_error(planner->invocation,
                "the spec has no family '%s', and that is no pattern with a ^n in it%s", text,
                suggestion(planner->arena, text, names.items, names.count));
  const Source *source = source_from_string(planner->arena, "<family>", text);
  Family family = {source->text, source->text, {source, 1, 1}};
  if (!family_is_valid(planner->arena, machine, &family)) stop_on_errors(planner->arena);
  return family;
}

static Families read_families(const Planner *planner) {
  Families families = {0};
  EACH (text, planner->invocation->values[OPTION_FAMILY])
    PUSH(planner->arena, families, family_named(planner, *text));
  if (!families.count) families = planner->plan.machine->families;
  if (!families.count)
    PUSH(planner->arena, families, guess_family(planner->arena, planner->plan.machine));
  return families;
}

static void add_word(Planner *planner, Setup setup, uint64_t size, Job job) {
  check_job_limit(planner->arena, planner->words.count);
  job.record = (Record){
      .setup = setup, .size = size, .word_hash = job.record.word_hash ? job.record.word_hash : ""};
  PUSH(planner->arena, planner->words, job);
}

static void add_families(Planner *planner) {
  Sizes sizes = read_sizes(planner);
  EACH (family, read_families(planner)) {
    Setup setup = {.kind = WORDS_FAMILY,
                   .name = family->name,
                   .pattern = family->pattern,
                   .seed = option_number(planner->invocation, OPTION_SEED, 1)};
    // The empty pattern is that of a machine without input, which needs just one run.
    for (size_t i = 0; i < (*family->pattern ? sizes.count : 1); i++)
      add_word(planner, setup, sizes.items[i], (Job){.family = *family});
  }
}

static void add_file(Planner *planner, const Source *file) {
  Strings lines = source_lines(planner->arena, file);
  while (lines.count > 1 && !TOP(lines)[strspn(TOP(lines), " \t")]) lines.count--;
  if (!lines.count) error_at(planner->arena, (Place){.source = file}, "this file has no words");
  for (size_t i = 0; i < lines.count; i++) {
    Job job = {.word = word_parse(planner->arena, planner->plan.machine, lines.items[i],
                                  (Place){file, (uint32_t)i + 1, 1})};
    job.record.word_hash = text_fingerprint(
        planner->arena, word_text(planner->arena, planner->plan.machine, job.word));
    add_word(planner, (Setup){.kind = WORDS_FILE, .name = file->name, .pattern = ""}, i + 1, job);
  }
  stop_on_errors(planner->arena);
}

static void add_worst_cases(Planner *planner) {
  uint64_t longest = option_number(planner->invocation, OPTION_WORST_CASE, 0);
  size_t letters = letter_count(planner->plan.machine);
  if (pow((double)letters, (double)longest) > MAX_WORST_CASE_WORDS)
    fail(planner->arena, STATUS_LIMIT, NOWHERE,
         "sweep limit: --worst-case tries at most %s words of a length",
         grouped(planner->arena, MAX_WORST_CASE_WORDS));
  for (uint64_t length = 0; length <= (letters ? longest : 0); length++)
    add_word(planner, (Setup){.kind = WORDS_WORST_CASE, .name = "worst case", .pattern = ""},
             length, (Job){0});
}

// ---- Options that may list several values

static Strings values_of(const Invocation *invocation, Option option) {
  Strings values = option_list(invocation, option);
  if (!values.count)
    PUSH(invocation->arena, values,
         split(invocation->arena, option_table[option].argument, "|").items[0]);
  return values;
}

static void add_variant(Planner *planner, Map *seen, Setup variant, Job model) {
  Arena *arena = planner->arena;
  EACH (word, planner->words) {
    Job job = *word;
    Record *record = &job.record;
    record->setup.encoding = variant.encoding;
    record->setup.machine = variant.machine;
    record->setup.address_spaces = variant.address_spaces;
    record->spec_hash = planner->plan.spec_hash;
    record->spec_name = planner->plan.machine->name;
    record->spec_file = abbreviate(arena, planner->invocation->operands.items[0], SIZE_MAX);
    record->max_steps = format(arena, "%" PRIu64, model.options.max_steps);
    job.encoding = model.encoding;
    job.options = model.options;
    void **series = map_string_slot(seen, setup_key(arena, &record->setup));
    if (!*series) *series = box_index(planner->plan.series_count++);
    job.series = unbox_index(*series);
    void **run = map_string_slot(seen, record_key(arena, record));
    check_job_limit(arena, planner->plan.jobs.count);
    if (!*run) PUSH(arena, planner->plan.jobs, job);
    *run = arena;
  }
}

static void add_variants_on(Planner *planner, Map *seen, const AbstractMachine *machine) {
  const Invocation *invocation = planner->invocation;
  if (machine->measures == MEASURES_TERM_SIZE)
    usage_error(invocation,
                "%s has no measure in bits, so `measure` does not take it; `tmc run` gives its "
                "peak term size",
                machine->name);
  Job model = {.options = check_options(invocation, planner->plan.machine, machine)};
  // The budget ends a run that loops, so the usual limit would only cut the sweep short.
  if (planner->plan.open_ended && !planner->plan.machine->is_probabilistic &&
      !option_given(invocation, OPTION_MAX_STEPS))
    model.options.max_steps = (uint64_t)1e15;
  EACH (encoding, values_of(invocation, OPTION_ENCODING)) {
    EACH (spaces, values_of(invocation, OPTION_ADDRESS_SPACES)) {
      model.encoding = (EncodingKind)parse_choice(invocation, OPTION_ENCODING, *encoding);
      model.options.shared_address_space = parse_choice(invocation, OPTION_ADDRESS_SPACES, *spaces);
      add_variant(
          planner, seen,
          (Setup){.encoding = *encoding, .machine = machine->name, .address_spaces = *spaces},
          model);
    }
  }
}

// ---- Order, shards and time

static int smallest_first(const void *a, const void *b) {
  const Job *x = a, *y = b;
  uint64_t keys[2][3] = {{job_scale(x), x->record.size, x->series},
                         {job_scale(y), y->record.size, y->series}};
  for (size_t i = 0; i < 3; i++)
    if (keys[0][i] != keys[1][i]) return keys[0][i] < keys[1][i] ? -1 : 1;
  return 0;
}

static void keep_shard(const Invocation *invocation, Jobs *jobs) {
  if (!option_given(invocation, OPTION_SHARD)) return;
  Strings parts = split(invocation->arena, option_text(invocation, OPTION_SHARD), "/");
  uint64_t index = parse_number(invocation, OPTION_SHARD, parts.items[0]);
  uint64_t count = parts.count == 2 ? parse_number(invocation, OPTION_SHARD, parts.items[1]) : 0;
  if (!index || index > count)
    usage_error(invocation, "--shard needs I/N with I from 1 to N, such as 2/8");
  size_t kept = 0;
  for (size_t i = 0; i < jobs->count; i++)
    if (i % count == index - 1) jobs->items[kept++] = jobs->items[i];
  jobs->count = kept;
}

static double read_budget(const Invocation *invocation, bool open_ended) {
  const char *text = option_text(invocation, OPTION_TIME_BUDGET);
  if (!text) return open_ended ? DEFAULT_BUDGET_SECONDS : INFINITY;
  char *unit;
  double seconds = strtod(text, &unit);
  seconds *= !*unit || equal(unit, "s") ? 1 : equal(unit, "m") ? 60 : equal(unit, "h") ? 3600 : 0;
  if (!(seconds > 0) || !isfinite(seconds))
    usage_error(invocation, "--time-budget needs a time such as 30, 2.5s, 10m or 1h, not '%s'",
                text);
  return seconds;
}

SweepPlan plan_sweep(const Invocation *invocation) {
  Arena *arena = invocation->arena;
  Planner planner = {.invocation = invocation, .arena = arena};
  const Source *file = option_given(invocation, OPTION_INPUTS)
                           ? source_read(arena, option_text(invocation, OPTION_INPUTS), NOWHERE)
                           : NULL;
  Strings words = {0};
  if (file) PUSH(arena, words, file->text);
  planner.plan.machine = load_machine(invocation, words);
  planner.plan.spec_hash = machine_fingerprint(arena, planner.plan.machine);

  bool has_sizes = option_given(invocation, OPTION_SIZES),
       has_worst_case = option_given(invocation, OPTION_WORST_CASE);
  bool has_families =
      has_sizes || option_given(invocation, OPTION_FAMILY) || !(file || has_worst_case);
  if (has_families) add_families(&planner);
  if (file) add_file(&planner, file);
  if (has_worst_case) add_worst_cases(&planner);
  planner.plan.open_ended = has_families && !has_sizes;
  planner.plan.time_budget = read_budget(invocation, planner.plan.open_ended);
  Map seen = {.arena = arena};
  EACH (machine, chosen_machines(invocation)) add_variants_on(&planner, &seen, *machine);
  if (planner.plan.jobs.count)
    qsort(planner.plan.jobs.items, planner.plan.jobs.count, sizeof(Job), smallest_first);
  keep_shard(invocation, &planner.plan.jobs);
  return planner.plan;
}
