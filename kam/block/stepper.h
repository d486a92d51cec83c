// Moves a BlockState on, compiling each block when the run first needs it.
#pragma once

#include "kam/block/state.h"

// Runs blocks for at most `left`, and at most about `slice` transitions. It makes at least one
// transition, unless the state is final or `left` forbids it.
void advance_blocks(BlockState *state, Position left, uint64_t slice);

// Final, as far as the stack above the floor goes.
bool blocks_are_final(const BlockState *state);

// From now on, blocks do or do not end where a round of a hinted loop begins.
void stop_at_loops(BlockState *state, bool stop);
// The hint for the round that begins in this state, if blocks stop at loops; or NULL.
const Hint *loop_at_hand(const BlockState *state);
