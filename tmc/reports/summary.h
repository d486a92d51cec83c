// One run, as text for a reader who has not read the paper.
#pragma once

#include "support/text.h"
#include "tmc/verification/cross_check.h"

void summarise_simulation(Text *out, const Simulator *simulator);
void summarise_cross_check(Text *out, const CrossCheck *check);
void summarise_figures(Text *out, const Figures *figures, const AbstractMachine *machine);

// With its digits grouped; or past `most` of them, its first digits and its power of ten.
const char *digits_text(Arena *arena, const char *digits, size_t most);
const char *count_text(Arena *arena, Count count);
