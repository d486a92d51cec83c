// All the scouting that goes with a sweep.
#pragma once

#include "analysis/measurement/job.h"
#include "analysis/measurement/scout.h"

// Scouts the family of each series that `known` lacks, and the machine's usual families for a
// series that has none. If those all look logarithmic, it looks for a pattern that does not.
Scoutings survey(Arena *arena, Scout scout, Setups setups, Scoutings known);

// Whether every one of those series has the scouting that it needs.
bool survey_is_complete(Setups setups, Scoutings scoutings);
// Of the series' own family; or NULL.
const Scouting *scouting_for(Scoutings scoutings, const Setup *setup);
// Of two scoutings of the same words, the one that went further is kept.
void add_scouting(Arena *arena, Scoutings *scoutings, Scouting scouting);
