// The simulator's loop for long runs. Its rules are laid out so that a step touches only the heads
// that it reads or changes.
#pragma once

#include "tm/simulator.h"

typedef struct Sprint Sprint;

Sprint *sprint_new(Simulator *simulator);
// Makes the usual steps. It stops before one that finds no rule or one that is not plain, and after
// one that visits a new cell.
void sprint_run(Sprint *sprint, uint64_t max_steps);
