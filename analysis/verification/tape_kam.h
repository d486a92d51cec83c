// The abstract machine `tape-kam`: the Turing machine made from a term, on the simulator. After
// each transition its tapes are read back, and must be the reference engine's state, in few enough
// cells. If they are not, the run fails. Its figures and its result come from the tapes alone.
#pragma once

#include "encoder/reverse/tape_machine.h"

extern const AbstractMachine tape_kam;

// The machine that a run of it simulates.
TapeMachine *tape_kam_machine(void *state);
