#include "kam/machines/machines.h"

#define MACHINE_ADDRESS(name) &name,
const AbstractMachine *const abstract_machines[MACHINE_COUNT] = {MACHINES(MACHINE_ADDRESS)};
