#include "analysis/measurement/reproduction.h"

#include <assert.h>
#include <inttypes.h>
#include <stdlib.h>

static void add_argument(Text *command, const char *flag, const char *value) {
  bool is_plain =
      *value &&
      !value[strspn(value, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+.,/")];
  text_format(command, " %s%s%s", flag, *flag ? " " : "", is_plain ? "" : "'");
  for (; *value; value++)
    text_add_bytes(command, *value == '\'' ? "'\\''" : value, *value == '\'' ? 4 : 1);
  text_add(command, is_plain ? "" : "'");
}

const char *reproducing_command(Arena *arena, const Series *series) {
  const Setup *setup = &series->setup;
  Strings sizes = {0};
  bool is_long = false;
  EACH (record, series->records) {
    PUSH(arena, sizes, format(arena, "%" PRIu64, record->size));
    bool is_chance = json_object_get(json_object_get(record->json, "tm"), "probability");
    is_long |= !record->halted || strtoull(record->steps, NULL, 10) >
                                      (is_chance ? DEFAULT_PROBABILISTIC_STEPS : DEFAULT_MAX_STEPS);
  }
  assert(sizes.count);
  Text command = {.arena = arena};
  text_add(&command, "tmc measure");
  add_argument(&command, "", series->records.items[0].spec_file);
  if (setup->kind == WORDS_FILE) add_argument(&command, "--inputs", setup->name);
  if (setup->kind == WORDS_WORST_CASE) add_argument(&command, "--worst-case", TOP(sizes));
  if (setup->kind == WORDS_FAMILY && *setup->pattern)
    add_argument(&command, "--family", setup->pattern);
  if (setup->kind == WORDS_FAMILY)
    add_argument(&command, "--sizes", join(arena, sizes.items, sizes.count, ","));
  if (setup->kind == WORDS_FAMILY && setup->seed != 1)
    add_argument(&command, "--seed", format(arena, "%" PRIu64, setup->seed));
  add_argument(&command, "--encoding", setup->encoding);
  if (!equal(setup->machine, space_kam.name)) add_argument(&command, "--machine", setup->machine);
  if (!equal(setup->address_spaces, "separate"))
    add_argument(&command, "--address-spaces", setup->address_spaces);
  if (is_long) add_argument(&command, "--max-steps", TOP(series->records).max_steps);
  return command.items;
}
