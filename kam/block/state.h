// The block engine's form of a Space KAM state, shared by the files of this folder.
#pragma once

#include "kam/block/block.h"
#include "support/pool.h"

enum { MOST_BLOCKS = 1 << 19 };

typedef struct {
  Shapes shapes;
  Pool pool;
  Cell *input;
  size_t block_count;
  bool stops_at_calls;
  Block *call_blocks[MAX_HINTS];

  Cell *active;
  Frame *frame;
  VECTOR(Cell *) stack; // what fills the frame's holes, on top of whole closures
  size_t floor;         // blocks see only the stack above this

  // These count the active closure like any other, which the cost model does not.
  Size size, peak;
  int64_t most_bits; // a peak above this stops execution after the current block

  bool is_recording, met_tap; // a call that meets one cannot be replayed

  Position position; // in the sense of Block.length
  Tally tally;
  Block *uncounted; // the blocks whose runs are not in the tally yet
} BlockState;

// execute.c: runs `block`, which must fit, and then its successors while they exist, fit the stack
// and stay within `allowed`.
void execute(BlockState *state, Block *block, Position allowed);
void count_block_runs(BlockState *state);
void cell_release(BlockState *state, Cell *cell);

// export.c: replaces the state in `kam` by this one.
void export_state(const BlockState *state, SpaceKam *kam);

static inline const Shape *shape_of(const BlockState *state, const Cell *cell) {
  return state->shapes.by_id.items[cell->shape];
}
