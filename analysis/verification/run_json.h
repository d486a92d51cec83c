// A run as the JSON that scripts and result files rely on. docs/commands.md lists the fields: add
// to them, but never change one.
#pragma once

#include "analysis/verification/cross_check.h"
#include "support/json.h"

// Each adds to the object, and returns it: a run's counts and peaks, or those of all paths.
json_t *json_add_figures(Arena *arena, json_t *object, const Figures *figures,
                         const AbstractMachine *machine);
json_t *json_add_costs(Arena *arena, json_t *object, uint64_t beta, const Space *peak);

json_t *json_of_fault(Fault fault); // NULL if there is none
json_t *json_of_simulation(Arena *arena, const Simulation *simulation);
json_t *json_of_cross_check(Arena *arena, const CrossCheck *check);

// One machine's object as it is, and several under `runs`. The array stays the caller's.
void json_write_runs(Text *out, json_t *runs);
