// One run, as text for a reader who has not read the paper.
#pragma once

#include "analysis/verification/cross_check.h"
#include "tmc/reports/table.h"

void summarise_simulation(Text *out, const Simulation *simulation);
// Of one word, on one or more abstract machines.
void summarise_cross_checks(Text *out, const CrossCheck *checks, size_t count);
// One line of many. `check` is NULL where the simulator ran alone.
void write_result_line(Text *out, const Simulation *tm, const CrossCheck *check);
void summarise_figures(Text *out, const Figures *figures, const AbstractMachine *machine);

// One row for each abstract machine.
Table comparison_table(Arena *arena);
void add_comparison(Table *table, const AbstractMachine *machine, const Figures *figures,
                    const char *result);

// With its digits grouped; or past `most` of them, its first digits and its power of ten.
const char *digits_text(Arena *arena, const char *digits, size_t most);
const char *count_text(Arena *arena, Count count);
// A sentence, if the term ran on a Turing machine.
void write_footprint(Text *out, Footprint tapes);
