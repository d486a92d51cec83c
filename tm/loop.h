// Runs that repeat a configuration. A deterministic machine that does so never halts.
#pragma once

#include "tm/simulator.h"

// The configuration after `first_step` steps, which is in `state`, comes back every `period` steps.
typedef struct {
  uint64_t first_step, period; // the period is 0 if no loop was found
  size_t state;
} Loop;

// As simulator_run, but it looks for a loop now and then, and stops in one. Returns whether it did.
// It also stops before a rule that branches.
bool run_unless_looping(Simulator *simulator, uint64_t max_steps);

// Of a run from the start that has not halted. It finds every loop that the run has been round.
Loop find_loop(const Simulator *simulator);

// "it loops forever in state 's': …"
const char *loop_text(Arena *arena, const Machine *machine, Loop loop);
