// Jansson's values, with exact counts and with arenas.
#pragma once

#include "support/count.h"
#include "support/text.h"

#include <jansson.h>

// A number up to 2^53, and above that a string of digits, which no JSON reader can round.
json_t *json_count(Arena *arena, Count count);
json_t *json_figure(Arena *arena, uint64_t figure);

// Hands the value over to the arena.
json_t *json_owned(Arena *arena, json_t *value);
// On one line, and then frees the value.
void json_write(Text *out, json_t *value);
