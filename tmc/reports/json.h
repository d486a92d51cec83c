// The JSON that scripts rely on. docs/commands.md lists the fields: add to them, but never change
// one.
#pragma once

#include "analysis/verification/cross_check.h"
#include "support/text.h"

#include <jansson.h>

// A number up to 2^53, and above that a string of digits, which no JSON reader can round.
json_t *json_count(Arena *arena, Count count);
json_t *json_figure(Arena *arena, uint64_t figure);

// Adds a run's counts and peaks to the object, and returns it.
json_t *json_add_figures(Arena *arena, json_t *object, const Figures *figures,
                         const AbstractMachine *machine);
json_t *json_of_bound(Arena *arena, Bound bound, bool holds);
json_t *json_of_simulation(Arena *arena, const Simulator *simulator);
json_t *json_of_cross_check(Arena *arena, const CrossCheck *check);

// Hands the value over to the arena.
json_t *json_owned(Arena *arena, json_t *value);
// On one line, and then frees the value.
void json_write(Text *out, json_t *value);
// One machine's object as it is, and several under `runs`. The array stays the caller's.
void json_write_runs(Text *out, json_t *runs);
