// A run of an abstract machine, which can be advanced in stages and inspected between them.
// All engines stop in the same state and give the same figures.
#pragma once

#include "kam/figures.h"
#include "kam/space_kam.h"

#define ENGINES(X)                                                                                 \
  X(ENGINE_AUTO, "auto")           /* the fastest for this run */                                  \
  X(ENGINE_REFERENCE, "reference") /* one transition at a time */                                  \
  X(ENGINE_BLOCK, "block")         /* many transitions a dispatch, with every β-step executed */

#define ENGINE_ENUMERATOR(enumerator, name) enumerator,
typedef enum { ENGINES(ENGINE_ENUMERATOR) ENGINE_COUNT } Engine;
extern const char *const engine_names[ENGINE_COUNT];

typedef struct {
  const AbstractMachine *machine; // NULL for the Space KAM, which alone has several engines
  Engine engine;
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
