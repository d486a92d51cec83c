// A run of an imported machine, as the tool that it was written for would report it.
#pragma once

#include "tm/simulator.h"

typedef struct {
  const char *format, *state;
  uint64_t steps; // without the prelude, and without the step that gives the verdict
  Strings tapes;  // without their outer blanks
} SourceView;

SourceView source_view(Arena *arena, const Simulator *simulator);
