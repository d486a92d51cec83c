#include "kam/block/stepper.h"

#include "kam/block/plan.h"

#include <string.h>

static Block *compile(BlockState *state, Arena *home, const Allowance *allowance) {
  Arena *scratch = arena_child(state->pool.arena);
  Plan plan = plan_block(state, scratch, allowance);
  Block *block = assemble_block(home, scratch, state->shapes.program, &plan);
  arena_free(scratch);
  return block;
}

const Hint *call_at_hand(const BlockState *state) {
  if (!state->stops_at_calls || state->frame != state->shapes.empty_frame) return NULL;
  return program_hint(state->shapes.program, shape_of(state, state->active)->term);
}

// The block that begins a call is kept out of the frame's table, so that `execute` stops before it.
static Block *next_block(BlockState *state) {
  const Hint *call = call_at_hand(state);
  Block **call_block = call ? &state->call_blocks[call - state->shapes.program->hints] : NULL;
  Block *block = call_block ? *call_block : frame_successor(state->frame, state->active->shape);
  if (block) return block;
  block = compile(state, state->pool.arena, NULL);
  state->block_count++;
  if (call_block)
    *call_block = block;
  else
    frame_add_successor(state->pool.arena, state->frame, state->active->shape, block);
  return block;
}

static void run_block(BlockState *state, Block *block, Position allowed) {
  RESERVE(state->pool.arena, state->stack, state->stack.count + (size_t)block->height);
  execute(state, block, allowed);
}

void advance_blocks(BlockState *state, Position left, uint64_t slice) {
  Block *block = next_block(state);
  size_t depth = state->stack.count - state->floor;
  if (block->length.transitions <= left.transitions && block->length.visits <= left.visits &&
      (size_t)block->depth <= depth) {
    left.transitions = MIN(left.transitions, block->length.transitions + slice);
    run_block(state, block, left);
    return;
  }
  Arena *once = arena_child(state->pool.arena);
  run_block(state, compile(state, once, &(Allowance){left, depth}), left);
  count_block_runs(state);
  arena_free(once);
}

bool blocks_are_final(const BlockState *state) {
  return shape_of(state, state->active)->term->kind == TERM_LAM &&
         state->stack.count == state->floor && !state->frame->count;
}

void stop_at_calls(BlockState *state, bool stop) {
  state->stops_at_calls = stop;
  memset(state->call_blocks, 0, sizeof state->call_blocks);
  shapes_start_afresh(&state->shapes);
}
