// A block ends where it enters a hole. In a hot loop that hole nearly always holds a cell of the
// same shape, so a hot block gains a longer twin that goes on through such holes. The twin's guards
// check their shapes before it does anything, and where one fails the plain block runs.
#pragma once

#include "kam/block/block.h"

enum { MOST_GUARDS = 24 };

// The guards list the cells that they find, after the active one.
typedef struct Guard {
  int32_t parent; // in that list; or if negative, a slot of the stack
  uint32_t hole, shape;
} Guard;

// In place of a twin: stop before this block, so that one can be planned.
#define WANTS_TWIN ((Block *)1)

static inline bool guards_hold(Block *twin, Cell *active, Cell *const *top) {
  const Cell *found[MOST_GUARDS + 1];
  found[0] = active;
  for (uint32_t i = 0; i < twin->guard_count; i++) {
    Guard guard = twin->guards[i];
    const Cell *cell = found[i + 1] =
        guard.parent < 0 ? top[guard.parent] : found[guard.parent]->holes[guard.hole];
    if (cell->shape == guard.shape) continue;
    twin->failures++;
    twin->failed_guard = i;
    return false;
  }
  return true;
}

// After its runs have been counted: asks for a twin, or for a shorter one if the guards fail often.
void review_twin(Block *block);
