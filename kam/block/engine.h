// The fast engine of the Space KAM. docs/architecture.md tells how it works; to read the code,
// start with shape.h, then block.h and plan.c.
#pragma once

#include "kam/figures.h"
#include "kam/space_kam.h"

typedef struct BlockEngine BlockEngine;

typedef enum {
  BLOCKS_AT_LIMIT,
  // The state is final, or beyond this engine: its size nears 64 bits, or its code takes too much
  // memory. The reference engine takes over from here.
  BLOCKS_HAND_OVER,
} BlocksOutcome;

// Starts in the initial state, and keeps `figures` up to date whenever it stops.
BlockEngine *block_engine_new(Arena *parent, const Program *program, Figures *figures, Pulse pulse);
BlocksOutcome block_engine_run(BlockEngine *engine, Position limit);
void block_engine_restart_peaks(BlockEngine *engine);
void block_engine_export(const BlockEngine *engine, SpaceKam *kam);
void block_engine_free(BlockEngine *engine);
