// The fast engines of the Space KAM. docs/engines.md tells how they work; to read the code,
// start with shape.h, then block.h and plan.c.
#pragma once

#include "kam/run.h"

typedef struct BlockEngine BlockEngine;

typedef enum {
  BLOCKS_AT_LIMIT,
  // The state is final, or beyond this engine: its counts near 64 bits, or its code takes too much
  // memory. The reference engine takes over from here.
  BLOCKS_HAND_OVER,
} BlocksOutcome;

// Starts in the run's initial state, and keeps its figures up to date whenever it stops.
BlockEngine *block_engine_new(Run *run);
BlocksOutcome block_engine_run(BlockEngine *engine, Position limit);
void block_engine_restart_peaks(BlockEngine *engine);
void block_engine_export(const BlockEngine *engine, SpaceKam *kam);
void block_engine_free(BlockEngine *engine);
