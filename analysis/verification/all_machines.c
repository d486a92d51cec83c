#include "analysis/verification/all_machines.h"

#define MACHINE_ADDRESS(name) &name,
const AbstractMachine *const abstract_machines[MACHINE_COUNT] = {ALL_MACHINES(MACHINE_ADDRESS)};
