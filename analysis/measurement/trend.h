// Names the growth of a machine's cells from a scouting. The figures are exact and the sizes
// double, so `log` is judged by what each doubling gains, and not by a fit alone.
#pragma once

#include "analysis/measurement/growth.h"
#include "analysis/measurement/scout.h"

Fit scouted_growth(Arena *arena, const Scouting *scouting);
// Whether it went far enough to tell log from the rest.
bool went_far_enough(const Scouting *scouting);
// The most cells that a word of that length may take, if the growth is no more than logarithmic.
uint64_t cells_allowed(const Scouting *scouting, uint64_t length);
// The reason to doubt such growth, when a word takes more.
Fit breaks_the_trend(Arena *arena, uint64_t length, uint64_t cells);
