// The machine's side of a run: the direct simulator, within the limits.
#pragma once

#include "analysis/verification/chances.h"
#include "analysis/verification/check_options.h"
#include "tm/loop.h"

// Each count is the most of any path.
typedef struct {
  const Machine *machine;
  Word word;
  Chances chances;
  uint64_t steps, cells, input_read;
  const uint64_t *rule_uses; // by rule number
  const Simulator *path;     // where the one path ended; NULL if all paths were followed
  Loop loop;                 // if that is why a deterministic machine has no answer
} Simulation;

// Each beat of the pulse counts steps as visits.
Simulation simulate(Arena *arena, const Machine *machine, Word word, const CheckOptions *options);
