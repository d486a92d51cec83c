// The block engine's form of a Space KAM state, shared by the files of this folder.
#pragma once

#include "kam/block/block.h"
#include "kam/block/input.h"

enum { MOST_BLOCKS = 1 << 19 };

// One block adds at most a few thousand copies of the state, which from here still fits 64 bits.
#define MOST_NARROW_BITS ((int64_t)1 << 40)

// What a trial sets aside, and puts back.
#define GAUGES                                                                                     \
  struct {                                                                                         \
    size_t floor;      /* blocks see only the stack above this */                                  \
    Size size, peak;   /* these count the active closure, which the cost model does not */         \
    int64_t most_bits; /* a peak above this stops execution after the current block */             \
    Position position; /* in the sense of Block.length */                                          \
    Tally tally;                                                                                   \
    bool is_trial, met_tap; /* a round that meets one cannot be replayed */                        \
  }

typedef GAUGES Gauges;

typedef struct {
  Shapes shapes;
  Pool pool;
  Input input;
  size_t block_count;
  bool stops_at_loops;
  Block *loop_blocks[MAX_HINTS];

  Cell *active;
  Frame *frame;
  VECTOR(Cell *) stack; // what fills the frame's holes, on top of whole closures
  union {
    GAUGES;
    Gauges gauges;
  };
  Block *uncounted; // the blocks whose runs are not in the tally yet

  // Once it is wide, the state's size is wide_size + size − wide_drops.
  bool is_wide;
  Space wide_size, wide_drops, wide_peak;
  VECTOR(Cell *) dead;
} BlockState;

// execute.c: runs `block`, which must fit, and then its successors while they exist, fit the stack
// and stay within `allowed`.
void execute(BlockState *state, Block *block, Position allowed);
void count_block_runs(BlockState *state);
void cell_release(BlockState *state, Cell *cell);

// execute_wide.c: the same for sizes of any magnitude. There is no way back.
void widen(BlockState *state);
void execute_wide(BlockState *state, Block *block, Position left);
void restart_wide_peak(BlockState *state);

// export.c: replaces the state in `kam` by this one.
void export_state(const BlockState *state, SpaceKam *kam);

static inline const Shape *shape_of(const BlockState *state, const Cell *cell) {
  return state->shapes.by_id.items[cell->shape];
}

static inline bool block_fits(const Block *block, Position left, int64_t depth, int64_t room) {
  return block && block->length.transitions <= left.transitions &&
         block->length.visits <= left.visits && block->depth <= depth && block->height <= room;
}

static inline void count_run(BlockState *state, Block *block) {
  if (block->uncounted_runs++) return;
  block->next_uncounted = state->uncounted;
  state->uncounted = block;
}
