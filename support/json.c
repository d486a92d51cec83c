#include "support/json.h"

#include <stdlib.h>

json_t *json_count(Arena *arena, Count count) {
  if (count_compare(count, count_of((uint64_t)1 << 53)) <= 0)
    return json_integer((json_int_t)count.small);
  return json_string(count_digits(arena, count));
}

json_t *json_figure(Arena *arena, uint64_t figure) { return json_count(arena, count_of(figure)); }

static void release(void *value) { json_decref(value); }

json_t *json_owned(Arena *arena, json_t *value) {
  arena_on_free(arena, release, value);
  return value;
}

void json_write(Text *out, json_t *value) {
  Arena *scratch = arena_child(out->arena);
  char *text = json_dumps(json_owned(scratch, value), JSON_ENCODE_ANY | JSON_REAL_PRECISION(6));
  if (!text) arena_out_of_memory(scratch);
  arena_on_free(scratch, free, text);
  text_format(out, "%s\n", text);
  arena_free(scratch);
}
