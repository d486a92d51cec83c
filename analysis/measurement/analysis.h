// A sweep's records, grouped into series, and what follows from them and from its scouting.
#pragma once

#include "analysis/measurement/job.h"
#include "analysis/measurement/profile.h"
#include "analysis/measurement/series.h"

typedef struct {
  Arena *arena;
  const char *name;
  VECTOR(Series) series;
  Scoutings scoutings;
  // The fastest among the scoutings, and the series that have the first one's options.
  Growth cells, bits;
  size_t runs, disagreements, breaches, unknowns;
  // Where the spec is at hand:
  const Machine *machine;
  const Profile *profile;
  const Series *profiled;
} Analysis;

// A run that comes twice counts once. Warns of series that measure nothing.
Analysis analyse(Arena *arena, Records records, Scoutings scoutings);

static inline bool is_log_by_construction(const Analysis *analysis) {
  return analysis->machine && analysis->machine->listing;
}

// Why the machine's cells, or the bits of some series, may grow faster than that; or NULL.
const char *why_not_at_most(const Analysis *analysis, Growth expected);

// A disagreement or a breach fails; a run at a limit makes it unknown, with a warning.
Status analysis_status(const Analysis *analysis);

// Whether the scouting is of no series' own family.
bool stands_apart(const Analysis *analysis, const Scouting *scouting);

// Profiles the largest run of the first series that is quick to repeat, if there is one.
// Only the jobs, which may be none, know the words that came from a file.
void add_profile(Analysis *analysis, const Machine *machine, Jobs jobs);
