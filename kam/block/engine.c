// Compiles blocks as the run first needs them, and stops it exactly where it is asked to stop.
#include "kam/block/engine.h"

#include "kam/block/plan.h"
#include "kam/block/state.h"

// One block adds at most a few thousand copies of the state, which from here still fits 64 bits.
#define MOST_BITS ((int64_t)1 << 40)
enum { TRANSITIONS_A_BEAT = 1 << 24, MOST_BLOCKS = 1 << 19 };

struct BlockEngine {
  Arena *arena;
  const Program *program;
  Figures *figures;
  Pulse pulse;
  BlockState state;
  Cell *input;
  size_t block_count;
};

BlockEngine *block_engine_new(Arena *parent, const Program *program, Figures *figures,
                              Pulse pulse) {
  Arena *arena = arena_child(parent);
  BlockEngine *engine = NEW(arena, BlockEngine);
  *engine = (BlockEngine){arena, program, figures, pulse, .state.pool.arena = arena};
  BlockState *state = &engine->state;
  shapes_init(&state->shapes, arena, program);
  if (program->input) engine->input = cell_of_closed_term(&state->shapes, program->input);
  state->active = cell_of_closed_term(&state->shapes, program->root);
  state->active->references++;
  state->frame = state->shapes.empty_frame;
  state->size = state->peak = state->active->size;
  state->most_bits = MOST_BITS;
  RESERVE(arena, state->stack, 1);
  return engine;
}

static Block *compile(BlockEngine *engine, Arena *home, const Allowance *allowance) {
  BlockState *state = &engine->state;
  Arena *scratch = arena_child(engine->arena);
  Plan plan =
      plan_block(&state->shapes, scratch, engine->input, state->frame, state->active, allowance);
  Block *block = assemble_block(home, scratch, engine->program, &plan);
  arena_free(scratch);
  return block;
}

static Block *next_block(BlockEngine *engine) {
  BlockState *state = &engine->state;
  Block *block = frame_successor(state->frame, state->active->shape);
  if (block) return block;
  block = compile(engine, engine->arena, NULL);
  frame_add_successor(engine->arena, state->frame, state->active->shape, block);
  engine->block_count++;
  return block;
}

static void run_block(BlockEngine *engine, Block *block, Position allowed) {
  BlockState *state = &engine->state;
  RESERVE(engine->arena, state->stack, state->stack.count + (size_t)block->height);
  execute(state, block, allowed);
}

// Makes at least one transition, and no more than `left`.
static void advance(BlockEngine *engine, Position left) {
  BlockState *state = &engine->state;
  Block *block = next_block(engine);
  if (block->length.transitions <= left.transitions && block->length.visits <= left.visits &&
      (size_t)block->depth <= state->stack.count) {
    left.transitions = MIN(left.transitions, block->length.transitions + TRANSITIONS_A_BEAT);
    run_block(engine, block, left);
    return;
  }
  Arena *once = arena_child(engine->arena);
  run_block(engine, compile(engine, once, &(Allowance){left, state->stack.count}), left);
  count_block_runs(state);
  arena_free(once);
}

static Position current_position(const BlockEngine *engine) {
  const BlockState *state = &engine->state;
  Position position = state->position;
  position.visits += cell_term(&state->shapes, state->active) == engine->program->watched;
  return position;
}

static bool is_final(const BlockState *state) {
  return shape_of(state, state->active)->term->kind == TERM_LAM && !state->stack.count &&
         !state->frame->count;
}

static bool can_go_on(const BlockEngine *engine) {
  const BlockState *state = &engine->state;
  return !is_final(state) && state->peak.bits <= MOST_BITS && engine->block_count < MOST_BLOCKS;
}

BlocksOutcome block_engine_run(BlockEngine *engine, Position limit) {
  BlockState *state = &engine->state;
  while (can_go_on(engine) && !position_reaches(current_position(engine), limit)) {
    // The last visit is reached, but not left.
    advance(engine, (Position){limit.transitions - state->position.transitions,
                               limit.visits - 1 - state->position.visits});
    pulse_beat(engine->pulse, state->position);
  }
  count_block_runs(state);
  Figures *figures = engine->figures;
  figures->position = current_position(engine);
  figures->peak = space_of((uint64_t)state->peak.closures - 1, (uint64_t)state->peak.bits);
  for (size_t rule = 0; rule < SPACE_KAM_RULE_COUNT; rule++)
    figures->by_rule[rule] = state->by_rule[rule];
  return can_go_on(engine) ? BLOCKS_AT_LIMIT : BLOCKS_HAND_OVER;
}

void block_engine_restart_peaks(BlockEngine *engine) { engine->state.peak = engine->state.size; }

void block_engine_export(const BlockEngine *engine, SpaceKam *kam) {
  export_state(&engine->state, kam);
}

void block_engine_free(BlockEngine *engine) { arena_free(engine->arena); }
