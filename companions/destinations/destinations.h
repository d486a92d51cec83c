// The destination calculus: checking a file, and running it. docs/destinations.md is the manual.
#pragma once

#include "companions/destinations/outcome.h"

// Fails with STATUS_BAD_INPUT on its syntax, and with STATUS_CHECK_FAILED on names, types and
// modes.
LdFile *ld_load(Arena *arena, const Source *source);

typedef struct {
  const char *value; // NULL at the step limit
  const char *type;
  uint64_t steps, peak_frames, copied;
  bool is_cross_checked; // the reference machine went as far, and gave the same
} LdOutcome;

// On both machines. It fails if they differ, or if one gets stuck. A trace is the reference's.
LdOutcome ld_run(Arena *arena, LdFile *file, uint64_t max_steps, Tracer tracer);
