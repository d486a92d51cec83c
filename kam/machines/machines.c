#include "kam/machines/machines.h"

#define MACHINE_ADDRESS(name) &name,
const AbstractMachine *const abstract_machines[MACHINE_COUNT] = {MACHINES(MACHINE_ADDRESS)};

const AbstractMachine *abstract_machine_named(const char *name) {
  for (size_t i = 0; i < MACHINE_COUNT; i++)
    if (equal(abstract_machines[i]->name, name)) return abstract_machines[i];
  return NULL;
}
