#include "tmc/cli/sweep_options.h"

#include "analysis/measurement/survey.h"
#include "tm/usual_families.h"
#include "tmc/cli/inputs.h"
#include "tmc/cli/progress.h"

#include <math.h>
#include <stdlib.h>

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
  check_size_limit(arena, last);
  for (uint64_t size = first; size <= last; size += plus ? MIN(stride, last + 1) : MAX(size, 1)) {
    check_sweep_limit(arena, sizes->count);
    PUSH(arena, *sizes, size);
  }
}

static Sizes read_sizes(const Invocation *invocation) {
  Sizes sizes = {0};
  EACH (item, option_list(invocation, OPTION_SIZES)) add_sizes(invocation, *item, &sizes);
  return sizes.count ? sizes : open_ended_sizes(invocation->arena);
}

static Families read_families(const Invocation *invocation, const Machine *machine) {
  Families families = {0};
  EACH (text, invocation->values[OPTION_FAMILY])
    PUSH(invocation->arena, families, family_named(invocation->arena, machine, *text));
  return families.count ? families : usual_families(invocation->arena, machine);
}

static Strings values_of(const Invocation *invocation, Option option) {
  Strings values = option_list(invocation, option);
  if (!values.count)
    PUSH(invocation->arena, values,
         split(invocation->arena, option_table[option].argument, "|").items[0]);
  return values;
}

static void add_variants_on(const Invocation *invocation, const AbstractMachine *machine,
                            SweepRequest *request) {
  if (machine->measures == MEASURES_TERM_SIZE)
    usage_error(invocation,
                "%s has no measure in bits, so `measure` does not take it; `tmc run` gives its "
                "peak term size",
                machine->name);
  Variant variant = {.options = check_options(invocation, request->machine, machine)};
  if (request->open_ended && !option_given(invocation, OPTION_MAX_STEPS))
    variant.options.max_steps = open_ended_max_steps(request->machine);
  EACH (encoding, values_of(invocation, OPTION_ENCODING)) {
    EACH (spaces, values_of(invocation, OPTION_ADDRESS_SPACES)) {
      variant.encoding = (EncodingKind)parse_choice(invocation, OPTION_ENCODING, *encoding);
      variant.options.shared_address_space =
          parse_choice(invocation, OPTION_ADDRESS_SPACES, *spaces);
      PUSH(invocation->arena, request->variants, variant);
    }
  }
}

static Shard read_shard(const Invocation *invocation) {
  if (!option_given(invocation, OPTION_SHARD)) return (Shard){1, 1};
  Strings parts = split(invocation->arena, option_text(invocation, OPTION_SHARD), "/");
  uint64_t index = parse_number(invocation, OPTION_SHARD, parts.items[0]);
  uint64_t count = parts.count == 2 ? parse_number(invocation, OPTION_SHARD, parts.items[1]) : 0;
  if (!index || index > count)
    usage_error(invocation, "--shard needs I/N with I from 1 to N, such as 2/8");
  return (Shard){index, count};
}

static double read_budget(const Invocation *invocation, bool open_ended) {
  const char *text = option_text(invocation, OPTION_TIME_BUDGET);
  if (!text) return open_ended ? OPEN_ENDED_SECONDS : INFINITY;
  char *unit;
  double seconds = strtod(text, &unit);
  seconds *= !*unit || equal(unit, "s") ? 1 : equal(unit, "m") ? 60 : equal(unit, "h") ? 3600 : 0;
  if (!(seconds > 0) || !isfinite(seconds))
    usage_error(invocation, "--time-budget needs a time such as 30, 2.5s, 10m or 1h, not '%s'",
                text);
  return seconds;
}

SweepRequest read_sweep_request(const Invocation *invocation) {
  WordList list = load_word_list(invocation);
  bool has_sizes = option_given(invocation, OPTION_SIZES),
       has_worst_case = option_given(invocation, OPTION_WORST_CASE);
  SweepRequest request = {
      .machine = list.machine,
      .spec_file = abbreviate(invocation->arena, invocation->operands.items[0], SIZE_MAX),
      .seed = option_number(invocation, OPTION_SEED, 1),
      .file_name = list.file_name,
      .file_words = list.words,
      .has_worst_case = has_worst_case,
      .worst_case_length = option_number(invocation, OPTION_WORST_CASE, 0),
      .shard = read_shard(invocation)};
  if (has_sizes || option_given(invocation, OPTION_FAMILY) || !(list.file_name || has_worst_case)) {
    request.sizes = read_sizes(invocation);
    request.families = read_families(invocation, request.machine);
    request.open_ended = !has_sizes;
  }
  request.time_budget = read_budget(invocation, request.open_ended);
  EACH (machine, chosen_machines(invocation)) add_variants_on(invocation, *machine, &request);
  return request;
}

Scoutings scout_series(const Invocation *invocation, const Machine *machine, Setups series,
                       Scoutings known) {
  Progress *progress = progress_start(invocation->arena, "scouting");
  Scout scout = {machine, option_number(invocation, OPTION_SEED, 1),
                 option_number(invocation, OPTION_SCOUT_STEPS, DEFAULT_SCOUT_STEPS),
                 progress_pulse(progress)};
  Scoutings scoutings = survey(invocation->arena, scout, series, known);
  progress_clear(progress);
  return scoutings;
}
