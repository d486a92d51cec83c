#include "analysis/measurement/analysis.h"

#include "analysis/measurement/survey.h"
#include "analysis/measurement/trend.h"
#include "analysis/verification/all_machines.h"
#include "support/diagnostic.h"
#include "support/limits.h"
#include "tm/family.h"
#include "tm/word.h"

#include <inttypes.h>
#include <stdlib.h>

static int by_length(const void *a, const void *b) {
  const Record *x = a, *y = b;
  if (x->length != y->length) return x->length < y->length ? -1 : 1;
  return (x->size > y->size) - (x->size < y->size);
}

static bool same_options(const Setup *a, const Setup *b) {
  return equal(a->encoding, b->encoding) && equal(a->machine, b->machine) &&
         equal(a->address_spaces, b->address_spaces);
}

// The defaults first, and otherwise by name, so that the order in which runs ended does not show.
static int compare_option(const char *a, const char *b, const char *usual) {
  return strcmp(equal(a, usual) ? "" : a, equal(b, usual) ? "" : b);
}

static int by_setup(const void *a, const void *b) {
  const Setup *x = &((const Series *)a)->setup, *y = &((const Series *)b)->setup;
  int orders[] = {compare_option(x->machine, y->machine, space_kam.name),
                  compare_option(x->encoding, y->encoding, encoding_names[0]),
                  strcmp(x->address_spaces, y->address_spaces),
                  (int)x->kind - (int)y->kind,
                  strcmp(x->name, y->name),
                  strcmp(x->pattern, y->pattern),
                  (x->seed > y->seed) - (x->seed < y->seed)};
  for (size_t i = 0; i < LENGTH(orders); i++)
    if (orders[i]) return orders[i];
  return 0;
}

static void add_record(Analysis *analysis, Map *seen, const Record *record) {
  Arena *arena = analysis->arena;
  void **slot = map_string_slot(seen, setup_key(arena, &record->setup));
  if (!*slot) {
    *slot = box_index(analysis->series.count);
    PUSH(arena, analysis->series, {.setup = record->setup});
  }
  Records *records = &analysis->series.items[unbox_index(*slot)].records;
  slot = map_string_slot(seen, record_key(arena, record));
  if (!*slot) {
    *slot = box_index(records->count);
    PUSH(arena, *records, *record);
  }
  Record *kept = &records->items[unbox_index(*slot)];
  if (kept->halted && record->halted &&
      !json_equal(json_object_get(kept->json, "kam"), json_object_get(record->json, "kam")))
    fail(arena, STATUS_CHECK_FAILED, record->place,
         "this run is also on line %u of %s, with other figures", kept->place.line,
         kept->place.source ? kept->place.source->name : "the results");
  if (!kept->halted) *kept = *record;
}

static void complete_series(Analysis *analysis, Series *series) {
  qsort(series->records.items, series->records.count, sizeof(Record), by_length);
  EACH (record, series->records) {
    analysis->runs++;
    analysis->disagreements += !record->agree;
    analysis->breaches += !record->within_bound;
    analysis->unknowns += !record->halted;
  }
  conclude_series(analysis->arena, series, analysis->scoutings);
  if (series->no_evidence)
    warn_at(analysis->arena, NOWHERE,
            "'%s' is no evidence about space, because %s; use --family to give words that the "
            "machine works on",
            series->setup.name, series->no_evidence);
}

static const char *label_of(const Analysis *analysis, const Setup *setup) {
  bool words = false, encodings = false, machines = false, spaces = false, seeds = false;
  EACH (other, analysis->series) {
    words |= !equal(other->setup.name, setup->name);
    encodings |= !equal(other->setup.encoding, setup->encoding);
    machines |= !equal(other->setup.machine, setup->machine);
    spaces |= !equal(other->setup.address_spaces, setup->address_spaces);
    seeds |= other->setup.kind == setup->kind && other->setup.seed != setup->seed;
  }
  Strings parts = {0};
  if (words || !(encodings || machines || spaces))
    PUSH(analysis->arena, parts, abbreviate(analysis->arena, setup->name, SIZE_MAX));
  if (machines) PUSH(analysis->arena, parts, setup->machine);
  if (encodings) PUSH(analysis->arena, parts, setup->encoding);
  if (spaces) PUSH(analysis->arena, parts, setup->address_spaces);
  if (seeds) PUSH(analysis->arena, parts, format(analysis->arena, "seed %" PRIu64, setup->seed));
  return join(analysis->arena, parts.items, parts.count, ", ");
}

// The worst cases are of short words, so beside other series they need not be conclusive.
static bool is_aside(const Analysis *analysis, const Series *series) {
  return series->setup.kind == WORDS_WORST_CASE && series->bits.growth == GROWTH_INCONCLUSIVE &&
         analysis->series.items[0].setup.kind != WORDS_WORST_CASE;
}

bool stands_apart(const Analysis *analysis, const Scouting *scouting) {
  EACH (series, analysis->series)
    if (scouting_for(analysis->scoutings, &series->setup) == scouting) return false;
  return true;
}

// What a scouting adds to the series' own classes.
static Fit further_growth(const Analysis *analysis, const Scouting *scouting) {
  return stands_apart(analysis, scouting) && !scouting->no_evidence && scouting->stages.count
             ? scouted_growth(analysis->arena, scouting)
             : (Fit){.growth = GROWTH_CONSTANT};
}

Analysis analyse(Arena *arena, Records records, Scoutings scoutings) {
  Analysis analysis = {arena, records.count ? records.items[0].spec_name : "",
                       .scoutings = scoutings};
  Map seen = {.arena = arena};
  EACH (record, records) add_record(&analysis, &seen, record);
  if (analysis.series.count > MAX_SERIES)
    fail(arena, STATUS_LIMIT, NOWHERE, "sweep limit: a report may have %d series", MAX_SERIES);
  if (analysis.series.count)
    qsort(analysis.series.items, analysis.series.count, sizeof(Series), by_setup);
  analysis.cells = analysis.bits = records.count ? GROWTH_CONSTANT : GROWTH_INCONCLUSIVE;
  EACH (series, analysis.series) {
    complete_series(&analysis, series);
    series->label = label_of(&analysis, &series->setup);
    if (is_aside(&analysis, series) ||
        !same_options(&series->setup, &analysis.series.items[0].setup))
      continue;
    analysis.cells = MAX(analysis.cells, series->cells.growth);
    analysis.bits = MAX(analysis.bits, series->bits.growth);
  }
  EACH (scouting, scoutings)
    analysis.cells = MAX(analysis.cells, further_growth(&analysis, scouting).growth);
  analysis.bits = MAX(analysis.bits, analysis.cells);
  return analysis;
}

static const char *too_fast(Arena *arena, const char *measure, const char *words, Fit fit) {
  return format(arena, "the %s of '%s' are %s (%s)", measure, abbreviate(arena, words, 60),
                growth_names[fit.growth], fit_formula(arena, fit));
}

// Whether the bound on the bits is linear in the cells and the logarithm of the length.
static bool keeps_logarithms(const Setup *setup) {
  return has_space_kam_states(setup->machine) && !equal(setup->address_spaces, "shared") &&
         !equal(setup->encoding, encoding_names[ENCODING_INTRINSIC]);
}

const char *why_not_at_most(const Analysis *analysis, Growth expected) {
  Arena *arena = analysis->arena;
  if (!analysis->series.count) return "no run finished";
  bool is_proved = is_log_by_construction(analysis) && expected >= GROWTH_LOG;
  EACH (series, analysis->series) {
    if (is_aside(analysis, series) || (is_proved && keeps_logarithms(&series->setup))) continue;
    if (!is_proved && series->cells.growth > expected)
      return too_fast(arena, "work cells", series->label, series->cells);
    if (series->bits.growth > expected)
      return too_fast(arena, "peak bits", series->label, series->bits);
  }
  EACH (scouting, analysis->scoutings) {
    Fit fit = further_growth(analysis, scouting);
    if (!is_proved && fit.growth > expected)
      return too_fast(arena, "work cells", scouting->name, fit);
  }
  return NULL;
}

// ---- The profile

static bool word_of(Arena *arena, const Machine *machine, Jobs jobs, const Record *record,
                    Word *word) {
  const Setup *setup = &record->setup;
  const char *text = json_string_value(json_object_get(record->json, "word"));
  if (setup->kind == WORDS_FAMILY)
    *word = family_word(arena, machine, &(Family){setup->name, setup->pattern, NOWHERE},
                        record->size, setup->seed);
  if (text) *word = word_parse(arena, machine, text, record->place);
  EACH (job, jobs)
    if (setup->kind == WORDS_FILE && equal(job->record.word_hash, record->word_hash))
      return *word = job->word, true;
  return text || setup->kind == WORDS_FAMILY;
}

void add_profile(Analysis *analysis, const Machine *machine, Jobs jobs) {
  enum { LOG2_MOST_BETA = 26 };
  Arena *arena = analysis->arena;
  analysis->machine = machine;
  const Series *series = analysis->series.items;
  if (!series || machine->branching || !equal(series->setup.machine, space_kam.name)) return;
  const Record *chosen = NULL;
  EACH (record, series->records)
    if (record->halted && digits_log2(record->beta) <= LOG2_MOST_BETA) chosen = record;
  EncodingKind kind = 0;
  while (kind < ENCODING_COUNT && !equal(encoding_names[kind], series->setup.encoding)) kind++;
  Word word = {0};
  if (!chosen || kind == ENCODING_COUNT || !word_of(arena, machine, jobs, chosen, &word)) return;
  CheckOptions options = {.max_steps = strtoull(chosen->steps, NULL, 10),
                          .shared_address_space = equal(series->setup.address_spaces, "shared")};
  analysis->profile =
      profile_run(arena, encode_machine(arena, machine, kind), word, options.max_steps, &options);
  analysis->profiled = series;
}

Status analysis_status(const Analysis *analysis) {
  if (analysis->disagreements || analysis->breaches) return STATUS_CHECK_FAILED;
  if (!analysis->unknowns) return STATUS_OK;
  warn_at(analysis->arena, NOWHERE,
          "%s reached a limit, and the fits leave those out; --max-steps or --max-transitions "
          "raises it",
          counted(analysis->arena, analysis->unknowns, "run"));
  return STATUS_LIMIT;
}
