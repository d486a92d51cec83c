// The runs that differ only in their size, and what follows from them.
#pragma once

#include "analysis/measurement/growth.h"
#include "analysis/measurement/record.h"

typedef enum { SPACE_PRESERVED, SPACE_NOT_PRESERVED, SPACE_UNDECIDED } Preserved;
extern const char *const preserved_names[SPACE_UNDECIDED + 1];

// Whether the bits are O(cells + log n), whatever the class of the cells.
typedef struct {
  Preserved finding;
  const char *reason;
  // bits ÷ (cells + log₂ n) on the longest run, and the same for the bound; 0 where there is none.
  uint64_t length;
  double constant, bound_constant;
} Preservation;

typedef struct {
  Setup setup;
  const char *label;       // what sets it apart from the other series
  Records records;         // by length
  const char *no_evidence; // why its words say nothing about space, or NULL
  Fit cells, bits;
  Fit tape_cells; // of the machine made from the term, if the series ran that
  Preservation preservation;
} Series;

static inline bool has_tapes(const Series *series) { return *series->records.items->tape_cells; }

// Fills in all that comes after the records.
void conclude_series(Arena *arena, Series *series, Scoutings scoutings);
