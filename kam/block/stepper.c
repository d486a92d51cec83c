#include "kam/block/stepper.h"

#include "kam/block/plan.h"

#include <string.h>

static Block *compile(BlockState *state, Arena *home, const Allowance *allowance,
                      size_t most_guards) {
  Arena *scratch = arena_child(state->pool.arena);
  Plan plan = plan_block(state, scratch, allowance, most_guards);
  Block *block = assemble_block(home, scratch, state->shapes.program, &plan);
  arena_free(scratch);
  return block;
}

const Hint *loop_at_hand(const BlockState *state) {
  if (!state->stops_at_loops || state->frame != state->shapes.empty_frame) return NULL;
  return program_loop(state->shapes.program, shape_of(state, state->active)->term);
}

// The block that begins a round is kept out of the frame's table, so that `execute` stops before
// it.
static Block *next_block(BlockState *state) {
  const Hint *loop = loop_at_hand(state);
  Block **loop_block = loop ? &state->loop_blocks[loop - state->shapes.program->hints] : NULL;
  Block *block = loop_block ? *loop_block : frame_successor(state->frame, state->active->shape);
  if (block) return block;
  block = compile(state, state->pool.arena, NULL, 0);
  state->block_count++;
  if (loop_block)
    *loop_block = block;
  else
    frame_add_successor(state->pool.arena, state->frame, state->active->shape, block);
  return block;
}

static void make_twin(BlockState *state, Block *block) {
  Block *twin = compile(state, state->pool.arena, NULL, block->most_guards);
  state->block_count++;
  block->twins_made++;
  block->twin = twin->guard_count ? twin : NULL;
  if (block->twin)
    RESERVE(state->pool.arena, state->stack, state->stack.count + (size_t)twin->height);
}

static void run_block(BlockState *state, Block *block, Position allowed) {
  RESERVE(state->pool.arena, state->stack, state->stack.count + (size_t)block->height);
  (state->is_wide ? execute_wide : execute)(state, block, allowed);
}

void advance_blocks(BlockState *state, Position left, uint64_t slice) {
  Block *block = next_block(state);
  if (block->twin == WANTS_TWIN) make_twin(state, block);
  size_t depth = state->stack.count - state->floor;
  if (block->length.transitions <= left.transitions && block->length.visits <= left.visits &&
      (size_t)block->depth <= depth) {
    left.transitions = MIN(left.transitions, block->length.transitions + slice);
    run_block(state, block, left);
    return;
  }
  Arena *once = arena_child(state->pool.arena);
  run_block(state, compile(state, once, &(Allowance){left, depth}, 0), left);
  count_block_runs(state);
  arena_free(once);
}

bool blocks_are_final(const BlockState *state) {
  return shape_of(state, state->active)->term->kind == TERM_LAM &&
         state->stack.count == state->floor && !state->frame->count;
}

void stop_at_loops(BlockState *state, bool stop) {
  state->stops_at_loops = stop;
  memset(state->loop_blocks, 0, sizeof state->loop_blocks);
  shapes_start_afresh(&state->shapes);
}
