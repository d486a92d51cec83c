#include "analysis/measurement/record.h"

#include "kam/machines/machines.h"
#include "support/diagnostic.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

static const char *const words_kind_names[WORDS_KINDS] = {"family", "inputs", "worst-case"};

typedef struct {
  Arena *arena;
  const json_t *root;
  Place place;
} Reader;

static const json_t *at_path(const Reader *reader, const char *path) {
  const json_t *value = reader->root;
  for (size_t length; value && *path; path += length + (path[length] == '.'))
    value = json_object_getn(value, path, length = strcspn(path, "."));
  return value;
}

static _Noreturn void refuse(const Reader *reader, const char *path, const char *kind) {
  fail(reader->arena, STATUS_BAD_INPUT, reader->place,
       "this is not a result of `tmc measure`: `%s` must be %s", path, kind);
}

static const char *text(const Reader *reader, const char *path) {
  const char *value = json_string_value(at_path(reader, path));
  if (!value) refuse(reader, path, "a string");
  return value;
}

// `choices` are joined by "|".
static const char *choice(const Reader *reader, const char *path, const char *choices) {
  Strings known = split(reader->arena, choices, "|");
  if (!is_among(text(reader, path), known.items, known.count))
    refuse(reader, path, format(reader->arena, "one of %s", choices));
  return text(reader, path);
}

static bool flag(const Reader *reader, const char *path) {
  if (!json_is_boolean(at_path(reader, path))) refuse(reader, path, "true or false");
  return json_is_true(at_path(reader, path));
}

static const char *digits(const Reader *reader, const char *path) {
  const json_t *value = at_path(reader, path);
  const char *written = json_is_integer(value) ? format(reader->arena, "%" JSON_INTEGER_FORMAT,
                                                        json_integer_value(value))
                                               : json_string_value(value);
  if (!written || !*written || written[strspn(written, "0123456789")])
    refuse(reader, path, "a count");
  return written;
}

static const char *optional_digits(const Reader *reader, const char *path) {
  return at_path(reader, path) ? digits(reader, path) : "";
}

static uint64_t number(const Reader *reader, const char *path) {
  return strtoull(digits(reader, path), NULL, 10);
}

static const char *machine_choices(Arena *arena) {
  Strings names = {0};
  for (size_t i = 0; i < MACHINE_COUNT; i++) PUSH(arena, names, abstract_machines[i]->name);
  return join(arena, names.items, names.count, "|");
}

static Setup setup_from(const Reader *reader) {
  Setup setup = {.name = text(reader, "words.name"),
                 .pattern = text(reader, "words.pattern"),
                 .seed = number(reader, "words.seed"),
                 .encoding = choice(reader, "options.encoding",
                                    join(reader->arena, encoding_names, ENCODING_COUNT, "|")),
                 .machine = choice(reader, "options.machine", machine_choices(reader->arena)),
                 .address_spaces = choice(reader, "options.address_spaces", "separate|shared")};
  while (setup.kind < WORDS_KINDS &&
         !equal(words_kind_names[setup.kind], text(reader, "words.kind")))
    setup.kind++;
  if (setup.kind == WORDS_KINDS) refuse(reader, "words.kind", "family, inputs or worst-case");
  return setup;
}

Record record_from_json(Arena *arena, json_t *json, Place place) {
  const Reader reader = {arena, json_owned(arena, json), place}, *in = &reader;
  if (number(in, "format") != RESULT_FORMAT)
    fail(arena, STATUS_BAD_INPUT, place,
         "this result has format %s, and this version of tmc reads format %d", digits(in, "format"),
         RESULT_FORMAT);
  Record record = {.json = json, .place = place, .spec_hash = text(in, "spec_hash")};
  record.spec_name = text(in, "spec_name");
  record.spec_file = text(in, "spec_file");
  record.setup = setup_from(in);
  record.size = number(in, "words.size");
  record.word_hash = text(in, "words.hash");
  record.max_steps = digits(in, "options.max_steps");
  record.result = choice(in, "kam.result", "accept|reject|mixed|unknown");
  record.halted = !equal(record.result, "unknown");
  record.agree = flag(in, "agree");
  record.length = number(in, "input_length");
  record.input_read = number(in, "input_read");
  record.steps = digits(in, "tm.steps");
  record.cells = digits(in, "tm.cells");
  record.beta = optional_digits(in, "kam.beta");
  record.closures = optional_digits(in, "kam.peak_closures");
  record.bits = digits(in, "kam.peak_bits");
  record.has_bound = at_path(in, "bound");
  record.within_bound = !record.has_bound || flag(in, "bound.holds");
  record.bound_closures = record.has_bound ? digits(in, "bound.closures") : "";
  record.bound_bits = record.has_bound ? digits(in, "bound.bits") : "";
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

double digits_log2(const char *digits) {
  double leading = 0;
  for (int taken = 0; *digits && taken < 18; taken++) leading = leading * 10 + *digits++ - '0';
  return log2(fmax(leading, 1)) + (double)strlen(digits) * log2(10);
}
