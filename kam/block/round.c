// A round is tried above the real stack, on a string of one symbol and an unknown tail, with a
// stand-in for the continuation. If it never looks at that tail, and the stand-in is in every state
// exactly once, then the real tail, continuation and stack only add their sizes to every state.
//
// The stand-in has a size far above all else. A copy of it, even inside another closure, then shows
// in the peak, and its loss shows in the size. So a wrong hint is always found out.
#include "kam/block/round.h"

#include "kam/block/stepper.h"

#define STAND_IN_SIZE ((Size){(int64_t)1 << 41, (int64_t)1 << 41})
enum { LONGEST_ROUND = 1 << 20, HOLE = 0, END_OF_SHAPE = UINT8_MAX };

void rounds_init(Rounds *rounds, BlockState *state) {
  *rounds = (Rounds){state, cell_of_own_shape(&state->shapes, STAND_IN_SIZE),
                     .term_numbers.arena = state->pool.arena};
}

// ---- Arguments

Arguments loop_arguments(const BlockState *state, const Hint *hint) {
  Arguments arguments = {0};
  for (size_t i = 0; i < loop_arity(hint); i++) arguments.cells[i] = *loop_slot(state, i);
  arguments.cells[hint->continuation + 1] = arguments.cells[hint->string + 1] = NULL;
  return arguments;
}

void arguments_retain(Arguments arguments) {
  for (size_t i = 0; i < MOST_LOOP_ARGUMENTS; i++)
    if (arguments.cells[i]) arguments.cells[i]->references++;
}

void arguments_release(BlockState *state, Arguments arguments) {
  for (size_t i = 0; i < MOST_LOOP_ARGUMENTS; i++)
    if (arguments.cells[i]) cell_release(state, arguments.cells[i]);
}

Size loop_size(const BlockState *state, Arguments arguments) {
  Size size = size_plus(state->active->size, state->input.cell_size);
  for (size_t i = 0; i < MOST_LOOP_ARGUMENTS; i++)
    if (arguments.cells[i]) size = size_plus(size, arguments.cells[i]->size);
  return size;
}

// ---- Keys. One closure can be split into cells in many ways, and has one key.

// A number for each term of the shape, in preorder. Returns where they end, or NULL if they run
// out.
static uint8_t *spell_shape(Rounds *rounds, const Shape *shape, uint8_t *next) {
  void **number = shape->term ? map_pointer_slot(&rounds->term_numbers, shape->term) : NULL;
  if (number && !*number) *number = box_index(rounds->term_numbers.count);
  if (number && unbox_index(*number) >= END_OF_SHAPE) return NULL;
  *next++ = number ? (uint8_t)unbox_index(*number) : HOLE;
  for (uint32_t i = 0; next && i < shape->entries; i++)
    next = spell_shape(rounds, shape->env[i], next);
  return next;
}

// Empty for a shape that no key may hold.
static const uint8_t *new_spelling(Rounds *rounds, uint32_t id) {
  Arena *arena = rounds->state->pool.arena;
  const Shape *shape = rounds->state->shapes.by_id.items[id];
  uint8_t *spelling = NEW_ARRAY(arena, uint8_t, shape->nodes + 1);
  uint8_t *end = shape->term && !shape->is_string ? spell_shape(rounds, shape, spelling) : NULL;
  *(end ? end : spelling) = END_OF_SHAPE;
  while (rounds->spellings.count <= id) PUSH(arena, rounds->spellings, NULL);
  return rounds->spellings.items[id] = spelling;
}

// Returns the key's new length, or 0. The recursion is no deeper than LONGEST_KEY.
static size_t spell_cell(Rounds *rounds, const Cell *cell, uint8_t *key, size_t length) {
  const uint8_t *next =
      cell->shape < rounds->spellings.count ? rounds->spellings.items[cell->shape] : NULL;
  if (!next) next = new_spelling(rounds, cell->shape);
  if (*next == END_OF_SHAPE) return 0;
  for (Cell *const *hole = cell->holes; length && *next != END_OF_SHAPE; next++) {
    if (*next == HOLE)
      length = spell_cell(rounds, *hole++, key, length);
    else if (length < LONGEST_KEY)
      key[length++] = *next;
    else
      return 0;
  }
  return length;
}

bool make_key(Rounds *rounds, const Hint *hint, const Arguments *arguments, Key *key) {
  key->bytes[0] = (uint8_t)(hint - rounds->state->shapes.program->hints);
  size_t length = 1;
  for (size_t i = 0; length && i < loop_arity(hint); i++)
    if (arguments->cells[i]) length = spell_cell(rounds, arguments->cells[i], key->bytes, length);
  key->length = (uint8_t)length;
  return length;
}

// ---- Trials

static void begin_trial(const Rounds *rounds, const Hint *hint, Arguments arguments,
                        uint16_t symbol) {
  BlockState *state = rounds->state;
  state->size = state->peak = size_plus(loop_size(state, arguments), STAND_IN_SIZE);
  arguments.cells[hint->continuation + 1] = rounds->stand_in;
  arguments_retain(arguments);
  arguments.cells[hint->string + 1] =
      input_cell(&state->input, &state->pool, symbol, TRIAL_POSITION);
  state->active->references++;
  state->floor = state->stack.count;
  for (size_t i = loop_arity(hint); i--;) PUSH(state->pool.arena, state->stack, arguments.cells[i]);
  state->most_bits = STAND_IN_SIZE.bits + STAND_IN_SIZE.bits / 2;
  state->position = (Position){0};
  state->tally = (Tally){0};
  state->is_trial = true;
  state->met_tap = false;
}

static bool run_to_head(const Rounds *rounds, const Hint *hint) {
  BlockState *state = rounds->state;
  do {
    uint64_t before = state->position.transitions;
    advance_blocks(state, (Position){LONGEST_ROUND - before, UINT64_MAX}, LONGEST_ROUND);
    if (state->position.transitions == before || !shape_of(state, state->active)->term ||
        state->peak.bits > state->most_bits || state->size.bits < STAND_IN_SIZE.bits ||
        state->met_tap || state->block_count >= MOST_BLOCKS)
      return false;
  } while (loop_at_hand(state) != hint || state->stack.count != state->floor + loop_arity(hint));
  return *loop_slot(state, hint->continuation + 1U) == rounds->stand_in &&
         *string_slot(state, hint) == state->input.unknown;
}

// Whether it is a round. If so, `round->next` holds references.
static bool try_on_symbol(Rounds *rounds, const Hint *hint, Arguments arguments, uint16_t symbol,
                          Round *round) {
  BlockState *state = rounds->state;
  Cell *head = state->active;
  begin_trial(rounds, hint, arguments, symbol);
  bool is_round = run_to_head(rounds, hint);
  count_block_runs(state);
  if (is_round) round->next = loop_arguments(state, hint);
  is_round = is_round && make_key(rounds, hint, &round->next, &round->key);
  if (is_round) arguments_retain(round->next);
  Size peak = size_minus(state->peak, STAND_IN_SIZE);
  round->cost = (Cost){state->position, .blocks = state->tally.blocks, .rounds = 1, peak, peak};
  memcpy(round->cost.by_rule, state->tally.by_rule, sizeof round->cost.by_rule);

  while (state->stack.count > state->floor) cell_release(state, POP(state->stack));
  cell_release(state, state->active);
  state->active = head;
  state->frame = state->shapes.empty_frame;
  return is_round;
}

static bool same_round(const Round *a, const Round *b) {
  return keys_equal(&a->key, &b->key) && a->cost.length.visits == b->cost.length.visits &&
         !memcmp(a->cost.by_rule, b->cost.by_rule, sizeof a->cost.by_rule);
}

static RoundOutcome try_on_all(Rounds *rounds, const Hint *hint, Arguments arguments,
                               Round *round) {
  const Input *input = &rounds->state->input;
  if (!try_on_symbol(rounds, hint, arguments, input->present.items[0], round)) return ROUND_LEAVES;
  Cost *cost = &round->cost;
  for (size_t i = 1; i < input->present.count; i++) {
    Round other;
    uint16_t symbol = input->present.items[i];
    bool is_round = try_on_symbol(rounds, hint, arguments, symbol, &other);
    if (is_round) arguments_release(rounds->state, other.next);
    if (!is_round || !same_round(round, &other)) {
      arguments_release(rounds->state, round->next);
      return ROUND_VARIES;
    }
    cost->lowest_peak = size_min(cost->lowest_peak, other.cost.lowest_peak);
    cost->highest_peak = size_max(cost->highest_peak, other.cost.highest_peak);
  }
  return ROUND_REPEATS;
}

RoundOutcome try_round(Rounds *rounds, const Hint *hint, Arguments arguments, Round *round) {
  BlockState *state = rounds->state;
  count_block_runs(state);
  Gauges outer = state->gauges;
  RoundOutcome outcome = try_on_all(rounds, hint, arguments, round);
  state->gauges = outer;
  return outcome;
}
