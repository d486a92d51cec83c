// The machine's side of a run: the direct simulator, within the limits.
#pragma once

#include "analysis/verification/chances.h"
#include "analysis/verification/check_options.h"
#include "tm/loop.h"
#include "tm/program/program.h"

// Each count is the most of any path.
typedef struct {
  const Machine *machine;
  Word word;
  Chances chances;
  uint64_t steps, cells, input_read;
  const uint64_t *rule_uses; // by rule number
  const Simulator *path;     // where the one path ended; NULL if all paths were followed
  const Simulator
      *shown;  // that path; or for an imported machine that guesses, the one that decides
  Loop loop;   // if that is why a deterministic machine has no answer
  Fault fault; // likewise, of a program
  Output output;
  Choices witness; // if a machine that guesses accepts
  bool is_full;    // its search met the limit on states
} Simulation;

// Each beat of the pulse counts steps as visits.
Simulation simulate(Arena *arena, const Machine *machine, Word word, const CheckOptions *options);

static inline bool has_probabilities(const Simulation *simulation) {
  return !simulation->path && !simulation->fault.cause && simulation->machine->branching == CHOOSES;
}

static inline bool has_witness(const Simulation *simulation) {
  return simulation->machine->branching == GUESSES &&
         certain_verdict(simulation->chances) == VERDICT_ACCEPT;
}

// Reports its fault as an error, and returns whether it has one.
bool report_fault(Arena *arena, const Simulation *simulation);

// "0,1,1"
const char *choices_text(Arena *arena, Choices choices);
