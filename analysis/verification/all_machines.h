// What --machine can name: the machines of kam/, and the one that needs the simulator too.
#pragma once

#include "analysis/verification/tape_kam.h"

#define ALL_MACHINES(X) MACHINES(X) X(tape_kam)

#define MACHINE_POSITION(name) MACHINE_##name,
enum { ALL_MACHINES(MACHINE_POSITION) MACHINE_COUNT };

extern const AbstractMachine *const abstract_machines[MACHINE_COUNT];

// Whether the machine of that name goes through the Space KAM's states, so that its bound applies.
static inline bool has_space_kam_states(const char *name) {
  return equal(name, space_kam.name) || equal(name, tape_kam.name);
}
