// A call is recorded on copies of its arguments, above the real stack, with a stand-in for its
// continuation. If the stand-in is in every state exactly once until it is entered, then the real
// continuation and the rest of the stack just add their sizes to every state. So the call's peaks
// are fixed offsets from the size that it begins with.
//
// The stand-in has a size far above all else. A copy of it, even inside another closure, then shows
// in the peak, and its loss shows in the size. So a wrong hint is always found out.
#include "kam/block/summary.h"

#include "kam/block/stepper.h"

#include <assert.h>
#include <string.h>

#define STAND_IN_SIZE ((int64_t)1 << 41)
enum { LONGEST_KEY = 256, TRANSITIONS_A_CHECK = 1 << 22 };

typedef struct {
  Position length;
  Tally tally;
  Size peak_offset, growth;
  Frame *frame;
  size_t result_count;
  Cell *results[]; // what the call leaves on the stack in place of its arguments
} Summary;

typedef struct {
  size_t length;
  uintptr_t words[LONGEST_KEY];
} Key;

void summaries_init(Summaries *summaries, BlockState *state, size_t most_bytes, Pulse pulse) {
  *summaries =
      (Summaries){state, pulse, .recorded.arena = state->pool.arena, .most_bytes = most_bytes};
  summaries->stand_in = cell_of_own_shape(&state->shapes, (Size){STAND_IN_SIZE, STAND_IN_SIZE});
}

// The arguments' shapes, breadth first. A cell of the input stands for itself, and its address is
// even. Returns false if they are too large to be worth comparing.
static bool make_key(const BlockState *state, const Hint *hint, Key *key) {
  const Cell *queue[LONGEST_KEY];
  size_t queued = 1;
  key->words[0] = (uintptr_t)hint;
  for (size_t i = 0; i < hint->arguments; i++)
    if (i != hint->continuation) queue[queued++] = state->stack.items[state->stack.count - 1 - i];
  for (key->length = 1; key->length < queued; key->length++) {
    const Cell *cell = queue[key->length];
    const Shape *shape = shape_of(state, cell);
    key->words[key->length] = shape->is_string ? (uintptr_t)cell : (uintptr_t)cell->shape * 2 + 1;
    if (shape->is_string) continue;
    if (queued + shape->holes > LONGEST_KEY) return false;
    for (uint32_t i = 0; i < shape->holes; i++) queue[queued++] = cell->holes[i];
  }
  return true;
}

static void begin_recording(Summaries *summaries, const Hint *hint) {
  BlockState *state = summaries->state;
  state->floor = state->stack.count;
  state->active->references++;
  state->size = state->active->size;
  for (size_t i = hint->arguments; i--;) {
    Cell *cell =
        i == hint->continuation ? summaries->stand_in : state->stack.items[state->floor - 1 - i];
    cell->references++;
    state->size = size_plus(state->size, cell->size);
    PUSH(state->pool.arena, state->stack, cell);
  }
  state->peak = state->size;
  state->most_bits = STAND_IN_SIZE + STAND_IN_SIZE / 2;
  state->position = (Position){0};
  state->tally = (Tally){0};
  state->is_recording = true;
  state->met_tap = false;
}

static bool run_to_continuation(Summaries *summaries, Position left, Position outer) {
  BlockState *state = summaries->state;
  while (state->peak.bits <= state->most_bits && state->size.bits >= STAND_IN_SIZE &&
         state->block_count < MOST_BLOCKS && !state->met_tap) {
    if (state->active == summaries->stand_in) return true;
    Position before = state->position;
    advance_blocks(state,
                   (Position){left.transitions - before.transitions, left.visits - before.visits},
                   TRANSITIONS_A_CHECK);
    if (state->position.transitions == before.transitions) break;
    pulse_beat(summaries->pulse, outer);
  }
  return false;
}

// The results keep the references that the stack had.
static Summary *keep(Summaries *summaries, Size start) {
  BlockState *state = summaries->state;
  size_t count = state->stack.count - state->floor,
         bytes = sizeof(Summary) + count * sizeof(Cell *);
  Summary *summary = arena_alloc(state->pool.arena, 1, bytes);
  *summary = (Summary){
      state->position, state->tally, size_minus(state->peak, start), size_minus(state->size, start),
      state->frame,    count};
  memcpy(summary->results, state->stack.items + state->floor, count * sizeof(Cell *));
  state->stack.count = state->floor;
  summaries->bytes += bytes + (size_t)(state->size.closures - STAND_IN_SIZE) * 2 * sizeof(Cell);
  return summary;
}

// Leaves the state as it found it.
static Summary *record(Summaries *summaries, const Hint *hint, Position left) {
  BlockState *state = summaries->state;
  count_block_runs(state);
  BlockState outer = *state;
  begin_recording(summaries, hint);
  Size start = state->size;
  bool returned = run_to_continuation(summaries, left, outer.position);
  count_block_runs(state);
  Summary *summary = returned ? keep(summaries, start) : NULL;

  while (state->stack.count > state->floor) cell_release(state, POP(state->stack));
  cell_release(state, state->active);
  state->active = outer.active;
  state->frame = outer.frame;
  state->floor = outer.floor;
  state->size = outer.size;
  state->peak = outer.peak;
  state->most_bits = outer.most_bits;
  state->position = outer.position;
  state->tally = outer.tally;
  state->is_recording = false;
  return summary;
}

static void replay(BlockState *state, const Hint *hint, const Summary *summary) {
  cell_release(state, state->active);
  for (size_t i = 0; i < hint->arguments; i++) {
    if (i == hint->continuation)
      state->active = POP(state->stack);
    else
      cell_release(state, POP(state->stack));
  }
  for (size_t i = 0; i < summary->result_count; i++) {
    assert(summary->results[i]);
    summary->results[i]->references++;
    PUSH(state->pool.arena, state->stack, summary->results[i]);
  }
  state->frame = summary->frame;
  state->peak = size_max(state->peak, size_plus(state->size, summary->peak_offset));
  state->size = size_plus(state->size, summary->growth);
  state->position.transitions += summary->length.transitions;
  state->position.visits += summary->length.visits;
  tally_add(&state->tally, &summary->tally, 1);
}

bool summarise_call(Summaries *summaries, const Hint *hint, Position left) {
  BlockState *state = summaries->state;
  bool *refuted = &summaries->refuted[hint - state->shapes.program->hints];
  Key key;
  if (*refuted || state->stack.count < hint->arguments || !make_key(state, hint, &key))
    return false;
  size_t key_bytes = key.length * sizeof *key.words;
  const Summary *summary = map_get(&summaries->recorded, key.words, key_bytes);
  if (summary) {
    if (summary->length.transitions > left.transitions || summary->length.visits > left.visits)
      return false;
    summaries->replayed_beta += summary->tally.by_rule[BETA_W] + summary->tally.by_rule[BETA_NW];
  } else {
    if (summaries->bytes >= summaries->most_bytes) return false;
    summary = record(summaries, hint, left);
    *refuted = !summary;
    if (!summary) return false;
    *map_slot(&summaries->recorded, key.words, key_bytes) = (void *)summary;
    summaries->bytes += key_bytes + 8 * sizeof(void *); // with its share of the table
  }
  summaries->calls++;
  summaries->blocks_in_calls += summary->tally.blocks;
  replay(state, hint, summary);
  return true;
}
