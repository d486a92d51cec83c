#include "analysis/measurement/record.h"

#include "analysis/measurement/scout_json.h"
#include "analysis/verification/all_machines.h"
#include "support/diagnostic.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

static const char *const words_kind_names[WORDS_KINDS] = {"family", "inputs", "worst-case"};
static const char *const result_names[] = {"accept", "reject", "mixed", "unknown"};
static const char *const address_space_names[] = {"separate", "shared"};

static const char *optional_digits(const Fields *in, const char *path) {
  return field(in, path) ? digits_field(in, path) : "";
}

static Setup setup_from(const Fields *in) {
  const char *machines[MACHINE_COUNT];
  for (size_t i = 0; i < MACHINE_COUNT; i++) machines[i] = abstract_machines[i]->name;
  Setup setup = {.name = text_field(in, "words.name")};
  setup.pattern = text_field(in, "words.pattern");
  setup.seed = number_field(in, "words.seed");
  setup.encoding = choice_field(in, "options.encoding", encoding_names, ENCODING_COUNT);
  setup.machine = choice_field(in, "options.machine", machines, MACHINE_COUNT);
  setup.address_spaces =
      choice_field(in, "options.address_spaces", address_space_names, LENGTH(address_space_names));
  while (setup.kind < WORDS_KINDS &&
         !equal(words_kind_names[setup.kind], text_field(in, "words.kind")))
    setup.kind++;
  if (setup.kind == WORDS_KINDS) refuse_field(in, "words.kind", "family, inputs or worst-case");
  return setup;
}

Record record_from_json(Arena *arena, json_t *json, Place place) {
  const Fields fields = {arena, json_owned(arena, json), place}, *in = &fields;
  if (number_field(in, "format") != RESULT_FORMAT)
    fail(arena, STATUS_BAD_INPUT, place,
         "this result has format %s, and this version of tmc reads format %d",
         digits_field(in, "format"), RESULT_FORMAT);
  Record record = {.json = json, .place = place, .spec_hash = text_field(in, "spec_hash")};
  record.spec_name = text_field(in, "spec_name");
  record.spec_file = text_field(in, "spec_file");
  record.setup = setup_from(in);
  record.size = number_field(in, "words.size");
  record.word_hash = text_field(in, "words.hash");
  record.max_steps = digits_field(in, "options.max_steps");
  record.result = choice_field(in, "kam.result", result_names, LENGTH(result_names));
  if (equal(text_field(in, "tm.result"), "unknown")) record.result = "unknown";
  record.halted = !equal(record.result, "unknown");
  record.agree = flag_field(in, "agree");
  record.length = number_field(in, "input_length");
  record.input_read = number_field(in, "input_read");
  record.steps = digits_field(in, "tm.steps");
  record.cells = digits_field(in, "tm.cells");
  record.beta = optional_digits(in, "kam.beta");
  record.closures = optional_digits(in, "kam.peak_closures");
  record.bits = digits_field(in, "kam.peak_bits");
  bool has_tapes = field(in, "kam.tapes");
  record.tape_cells = has_tapes ? digits_field(in, "kam.tapes.cells") : "";
  record.tape_steps = has_tapes ? digits_field(in, "kam.tapes.steps") : "";
  record.has_bound = field(in, "bound");
  record.within_bound = !record.has_bound || flag_field(in, "bound.holds");
  record.bound_closures = record.has_bound ? digits_field(in, "bound.closures") : "";
  record.bound_bits = record.has_bound ? digits_field(in, "bound.bits") : "";
  if (field(in, "scouting")) record.scoutings = scoutings_from_json(in);
  json_object_del(json, "scouting");
  return record;
}

json_t *record_to_json(Arena *arena, const Record *record, json_t *run) {
  const Setup *setup = &record->setup;
  json_t *json =
      json_pack("{si ss ss ss s{ss ss ss so} s{ss ss ss so so ss} so}", "format", RESULT_FORMAT,
                "spec_hash", record->spec_hash, "spec_name", record->spec_name, "spec_file",
                record->spec_file, "options", "encoding", setup->encoding, "machine",
                setup->machine, "address_spaces", setup->address_spaces, "max_steps",
                json_figure(arena, strtoull(record->max_steps, NULL, 10)), "words", "kind",
                words_kind_names[setup->kind], "name", setup->name, "pattern", setup->pattern,
                "seed", json_figure(arena, setup->seed), "size", json_figure(arena, record->size),
                "hash", record->word_hash, "input_read", json_figure(arena, record->input_read));
  json_object_update_new(json, run);
  return json;
}

const char *setup_key(Arena *arena, const Setup *setup) {
  return format(arena, "%d\n%s\n%" PRIu64 "\n%s\n%s\n%s", setup->kind,
                setup->kind == WORDS_FILE ? setup->name : setup->pattern, setup->seed,
                setup->encoding, setup->machine, setup->address_spaces);
}

const char *record_key(Arena *arena, const Record *record) {
  return format(arena, "%s\n%" PRIu64 "\n%s", setup_key(arena, &record->setup), record->size,
                record->word_hash);
}

Setups setups_of(Arena *arena, Records records) {
  Setups setups = {0};
  Map seen = {.arena = arena};
  EACH (record, records) {
    void **slot = map_string_slot(&seen, setup_key(arena, &record->setup));
    if (!*slot) PUSH(arena, setups, record->setup);
    *slot = record;
  }
  return setups;
}

double digits_log2(const char *digits) {
  double leading = 0;
  for (int taken = 0; *digits && taken < 18; taken++) leading = leading * 10 + *digits++ - '0';
  return log2(fmax(leading, 1)) + (double)strlen(digits) * log2(10);
}
