// Chooses between running blocks and replaying walks, and stops exactly where it is asked to.
#include "kam/block/engine.h"

#include "kam/block/stepper.h"
#include "kam/block/walks.h"
#include "support/limits.h"

// Replaying can count this high, and then the counts themselves would soon overflow.
#define MOST_TRANSITIONS ((uint64_t)1 << 62)

enum {
  FIRST_SLICE = 1 << 14,
  LONGEST_SLICE = 1 << 24, // in transitions
  // A replay costs about as much as this many blocks. `summary` replays unless there is next to
  // nothing.
  BLOCKS_A_REPLAY = 6,
  FEWEST_REPLAYED_BLOCKS = 1,
};

struct BlockEngine {
  Run *run;
  BlockState state;
  Walks walks;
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
  input_init(&state->input, &state->shapes, &state->pool);
  state->active = cell_of_closed_term(&state->shapes, program->root);
  state->active->references++;
  state->frame = state->shapes.empty_frame;
  state->size = state->peak = state->active->size;
  state->most_bits = MOST_NARROW_BITS;
  state->stops_at_loops = run->options.engine != ENGINE_BLOCK;
  RESERVE(arena, state->stack, 1);
  size_t usual_cache = MIN(DEFAULT_CACHE_BYTES, arena_context(arena)->memory_limit / 8);
  walks_init(&engine->walks, state,
             run->options.cache_bytes ? run->options.cache_bytes : usual_cache, run->options.pulse);
  return engine;
}

// While it executes calls, `auto` sees only how many blocks there are to a call, inside it or not.
// While it replays them, it sees the calls' own. If those prove short, it asks for more next time.
// Each switch compiles the blocks anew, so the next must wait until the run is half as long again.
static void reconsider_replaying(BlockEngine *engine) {
  BlockState *state = &engine->state;
  uint64_t calls = state->tally.calls - engine->at_slice_start.calls,
           blocks = state->tally.blocks - engine->at_slice_start.blocks;
  bool is_auto = engine->run->options.engine == ENGINE_AUTO;
  bool wanted = state->stops_at_loops
                    ? engine->walks.blocks_in_calls >=
                          engine->walks.calls * (is_auto ? BLOCKS_A_REPLAY : FEWEST_REPLAYED_BLOCKS)
                    : blocks >= calls * engine->blocks_to_start;
  engine->at_slice_start = state->tally;
  engine->walks.calls = engine->walks.blocks_in_calls = 0;
  if (!calls || wanted == state->stops_at_loops ||
      state->position.transitions < engine->next_switch)
    return;
  if (!wanted) engine->blocks_to_start *= 2;
  stop_at_loops(state, wanted);
  engine->next_switch = state->position.transitions + state->position.transitions / 2;
}

static void end_slice(BlockEngine *engine) {
  count_block_runs(&engine->state);
  if (engine->run->options.engine != ENGINE_BLOCK && !engine->state.is_wide)
    reconsider_replaying(engine);
  pulse_beat(engine->run->options.pulse, engine->state.position);
  engine->slice = MIN(engine->slice + engine->slice / 4, LONGEST_SLICE);
  engine->slice_end = engine->state.position.transitions + engine->slice;
}

static Position current_position(const BlockEngine *engine) {
  const BlockState *state = &engine->state;
  Position position = state->position;
  position.visits += shape_of(state, state->active)->term == engine->run->program.watched;
  return position;
}

static bool can_go_on(const BlockState *state) {
  return !blocks_are_final(state) && state->block_count < MOST_BLOCKS &&
         state->position.transitions < MOST_TRANSITIONS;
}

static void publish_figures(BlockEngine *engine) {
  BlockState *state = &engine->state;
  Figures *figures = &engine->run->figures;
  count_block_runs(state);
  figures->position = current_position(engine);
  Space peak = state->is_wide
                   ? state->wide_peak
                   : space_of((uint64_t)state->peak.closures, (uint64_t)state->peak.bits);
  Arena *arena = engine->run->arena;
  space_clear(arena, &figures->peak);
  space_add(arena, &figures->peak, &peak);
  count_subtract(arena, &figures->peak.closures, count_of(1));
  figures->replayed_beta = engine->walks.replayed_beta;
  for (size_t rule = 0; rule < SPACE_KAM_RULE_COUNT; rule++)
    figures->by_rule[rule] = state->tally.by_rule[rule];
}

BlocksOutcome block_engine_run(BlockEngine *engine, Position limit) {
  BlockState *state = &engine->state;
  while (can_go_on(state) && !position_reaches(current_position(engine), limit)) {
    if (!state->is_wide && state->peak.bits > MOST_NARROW_BITS) {
      widen(state);
      stop_at_loops(state, false);
    }
    // The last visit is reached, but not left.
    Position left = {limit.transitions - state->position.transitions,
                     limit.visits - 1 - state->position.visits};
    const Hint *loop = loop_at_hand(state);
    if (!loop || !replay_walk(&engine->walks, loop, left))
      advance_blocks(state, left, engine->slice);
    if (state->position.transitions >= engine->slice_end) end_slice(engine);
  }
  publish_figures(engine);
  return can_go_on(state) ? BLOCKS_AT_LIMIT : BLOCKS_HAND_OVER;
}

void block_engine_restart_peaks(BlockEngine *engine) {
  if (engine->state.is_wide)
    restart_wide_peak(&engine->state);
  else
    engine->state.peak = engine->state.size;
}

void block_engine_export(const BlockEngine *engine, SpaceKam *kam) {
  export_state(&engine->state, kam);
}

void block_engine_free(BlockEngine *engine) { arena_free(engine->state.pool.arena); }
