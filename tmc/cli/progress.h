// One line on standard error that a long job rewrites. It shows only on a terminal.
#pragma once

#include "kam/figures.h"
#include "support/text.h"

typedef struct {
  Arena *arena;
  const char *activity;
  double started, shown;
  bool enabled, visible;
} Progress;

// The line is wiped when the arena is freed, at the latest.
Progress *progress_start(Arena *arena, const char *activity);
// Whether enough time has passed for a new line to be worth making.
bool progress_is_due(const Progress *progress);
void progress_show(Progress *progress, const char *pattern, ...) PRINTF_LIKE(2);
void progress_clear(Progress *progress);

// Shows a run's steps and transitions.
Pulse progress_pulse(Progress *progress);
