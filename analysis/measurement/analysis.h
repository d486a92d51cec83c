// A sweep's records, grouped into series and fitted.
#pragma once

#include "analysis/measurement/growth.h"
#include "analysis/measurement/job.h"
#include "analysis/measurement/profile.h"

typedef struct {
  Setup setup;
  const char *label; // what sets it apart from the other series
  Records records;   // by length
  Fit cells, bits;
} Series;

typedef struct {
  Arena *arena;
  const char *name;
  VECTOR(Series) series;
  Growth cells, bits; // the fastest among the series that have the first one's options
  size_t runs, disagreements, breaches, unknowns;
  // Where the spec is at hand:
  const Machine *machine;
  const Profile *profile;
  const Series *profiled;
} Analysis;

// A run that comes twice counts once. Warns of series that measure nothing.
Analysis analyse(Arena *arena, Records records);

// Profiles the largest run of the first series that is quick to repeat, if there is one.
// Only the jobs, which may be none, know the words that came from a file.
void add_profile(Analysis *analysis, const Machine *machine, Jobs jobs);
