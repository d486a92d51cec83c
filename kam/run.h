// A run of an abstract machine, which can be advanced in stages and inspected between them.
// All engines stop in the same state and give the same figures.
#pragma once

#include "kam/figures.h"
#include "kam/space_kam.h"

typedef enum {
  ENGINE_AUTO,      // `block` or `summary`, whichever suits the run at the time
  ENGINE_REFERENCE, // one transition at a time
  ENGINE_BLOCK,     // many transitions a dispatch, with every β-step executed
  ENGINE_SUMMARY,   // the same, but walks along the input are summarised and replayed
  ENGINE_COUNT,
} Engine;

typedef struct {
  const AbstractMachine *machine; // NULL for the Space KAM, which alone has several engines
  Engine engine;
  size_t cache_bytes; // for the summaries; 0 for the default
  Pulse pulse;
} RunOptions;

typedef struct {
  Arena *arena;
  Program program;
  RunOptions options;
  Figures figures;
  void *state;
  struct BlockEngine *blocks; // while set, it holds the real state
} Run;

Run *run_start(Arena *arena, const Program *program, RunOptions options);
// Stops in the first state that is final or reaches the limit, and says whether it is final.
bool run_until(Run *run, Position limit);
// The current state of a run of the Space KAM. It is valid until the run advances.
const SpaceKam *run_space_kam(Run *run);
const Term *run_result(Run *run);
// From here on, the peaks are those of the current state and later ones.
void run_restart_peaks(Run *run);
// From here on, one transition at a time.
void run_leave_fast_engine(Run *run);

uint64_t figures_beta(const Figures *figures, const AbstractMachine *machine);
// The figures so far, in memory that outlasts the run.
Figures run_figures(const Run *run, Arena *arena);
