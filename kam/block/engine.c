// Chooses between running blocks and replaying calls, and stops exactly where it is asked to.
#include "kam/block/engine.h"

#include "kam/block/stepper.h"
#include "kam/block/summary.h"
#include "support/limits.h"

// One block adds at most a few thousand copies of the state, which from here still fits 64 bits.
#define MOST_BITS ((int64_t)1 << 40)
// Replaying can count this high, and then the counts themselves would soon overflow.
#define MOST_TRANSITIONS ((uint64_t)1 << 62)

enum {
  FIRST_SLICE = 1 << 14,
  LONGEST_SLICE = 1 << 24, // in transitions
  // A replay costs about as much as this many blocks.
  BLOCKS_A_REPLAY = 6,
};

struct BlockEngine {
  Run *run;
  BlockState state;
  Summaries summaries;
  uint64_t slice, slice_end;
  Tally at_slice_start;
  uint64_t blocks_to_start; // a call, for `auto` to try replaying
  uint64_t next_switch;     // the earliest transition at which `auto` may change its mind
};

BlockEngine *block_engine_new(Run *run) {
  Arena *arena = arena_child(run->arena);
  BlockEngine *engine = NEW(arena, BlockEngine);
  *engine = (BlockEngine){run, .state.pool.arena = arena, .slice = FIRST_SLICE,
                          .slice_end = FIRST_SLICE, .blocks_to_start = BLOCKS_A_REPLAY};
  BlockState *state = &engine->state;
  const Program *program = &run->program;
  shapes_init(&state->shapes, arena, program);
  if (program->input) state->input = cell_of_closed_term(&state->shapes, program->input);
  state->active = cell_of_closed_term(&state->shapes, program->root);
  state->active->references++;
  state->frame = state->shapes.empty_frame;
  state->size = state->peak = state->active->size;
  state->most_bits = MOST_BITS;
  state->stops_at_calls = run->options.engine != ENGINE_BLOCK;
  RESERVE(arena, state->stack, 1);
  size_t usual_cache = MIN(DEFAULT_CACHE_BYTES, arena_context(arena)->memory_limit / 8);
  summaries_init(&engine->summaries, state,
                 run->options.cache_bytes ? run->options.cache_bytes : usual_cache,
                 run->options.pulse);
  return engine;
}

// While it executes calls, `auto` sees only how many blocks there are to a call, inside it or not.
// While it replays them, it sees the calls' own. If those prove short, it asks for more next time.
// Each switch compiles the blocks anew, so the next must wait until the run is half as long again.
static void reconsider_replaying(BlockEngine *engine) {
  BlockState *state = &engine->state;
  count_block_runs(state);
  uint64_t calls = state->tally.calls - engine->at_slice_start.calls,
           blocks = state->tally.blocks - engine->at_slice_start.blocks;
  bool wanted = state->stops_at_calls
                    ? engine->summaries.blocks_in_calls >= engine->summaries.calls * BLOCKS_A_REPLAY
                    : blocks >= calls * engine->blocks_to_start;
  engine->at_slice_start = state->tally;
  engine->summaries.calls = engine->summaries.blocks_in_calls = 0;
  if (!calls || wanted == state->stops_at_calls ||
      state->position.transitions < engine->next_switch)
    return;
  if (!wanted) engine->blocks_to_start *= 2;
  stop_at_calls(state, wanted);
  engine->next_switch = state->position.transitions + state->position.transitions / 2;
}

static void end_slice(BlockEngine *engine) {
  if (engine->run->options.engine == ENGINE_AUTO) reconsider_replaying(engine);
  pulse_beat(engine->run->options.pulse, engine->state.position);
  engine->slice = MIN(engine->slice + engine->slice / 4, LONGEST_SLICE);
  engine->slice_end = engine->state.position.transitions + engine->slice;
}

static Position current_position(const BlockEngine *engine) {
  const BlockState *state = &engine->state;
  Position position = state->position;
  position.visits += cell_term(&state->shapes, state->active) == engine->run->program.watched;
  return position;
}

static bool can_go_on(const BlockState *state) {
  return !blocks_are_final(state) && state->peak.bits <= MOST_BITS &&
         state->block_count < MOST_BLOCKS && state->position.transitions < MOST_TRANSITIONS;
}

static void publish_figures(BlockEngine *engine) {
  BlockState *state = &engine->state;
  Figures *figures = &engine->run->figures;
  count_block_runs(state);
  figures->position = current_position(engine);
  figures->peak = space_of((uint64_t)state->peak.closures - 1, (uint64_t)state->peak.bits);
  figures->replayed_beta = engine->summaries.replayed_beta;
  for (size_t rule = 0; rule < SPACE_KAM_RULE_COUNT; rule++)
    figures->by_rule[rule] = state->tally.by_rule[rule];
}

BlocksOutcome block_engine_run(BlockEngine *engine, Position limit) {
  BlockState *state = &engine->state;
  while (can_go_on(state) && !position_reaches(current_position(engine), limit)) {
    // The last visit is reached, but not left.
    Position left = {limit.transitions - state->position.transitions,
                     limit.visits - 1 - state->position.visits};
    const Hint *call = call_at_hand(state);
    if (!call || !summarise_call(&engine->summaries, call, left))
      advance_blocks(state, left, engine->slice);
    if (state->position.transitions >= engine->slice_end) end_slice(engine);
  }
  publish_figures(engine);
  return can_go_on(state) ? BLOCKS_AT_LIMIT : BLOCKS_HAND_OVER;
}

void block_engine_restart_peaks(BlockEngine *engine) { engine->state.peak = engine->state.size; }

void block_engine_export(const BlockEngine *engine, SpaceKam *kam) {
  export_state(&engine->state, kam);
}

void block_engine_free(BlockEngine *engine) { arena_free(engine->state.pool.arena); }
