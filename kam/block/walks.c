// The head moves one cell at a time, so the walk that is needed is nearly always a recent one, or
// one round more. Where it is not, the rounds are tried again as far as the next milestone.
#include "kam/block/walks.h"

enum {
  ROUNDS_A_MILESTONE = 256,
  MOST_RECENT = 1 << 15,
  KEPT_OF_STRETCH = 4096, // further on, a stretch keeps only its milestones
  MOST_ARRIVALS = 4096,
  ROUNDS_A_BEAT = 1 << 14,
};

// The head of a last round.
typedef struct Arrival {
  Arguments arguments;
  Size size;
} Arrival;

typedef struct Walk {
  Key key;
  Cost cost;
  const Arrival *arrival;
} Walk;

void walks_init(Walks *walks, BlockState *state, size_t most_bytes, Pulse pulse) {
  *walks = (Walks){
      .pulse = pulse,
      .milestones.arena = state->pool.arena,
      .most_bytes = most_bytes,
  };
  rounds_init(&walks->rounds, state);
}

// ---- What is remembered

static uint64_t hash_of(const Key *key) {
  uint64_t hash = key->length;
  for (size_t i = 0; i < key->length; i += sizeof hash) {
    uint64_t word = 0;
    if (i + sizeof word <= key->length)
      memcpy(&word, key->bytes + i, sizeof word);
    else
      for (size_t j = i; j < key->length; j++) word = word << 8 | key->bytes[j];
    hash = hash_word(hash + word);
  }
  return hash;
}

static bool is_milestone(const Key *key) { return (hash_of(key) >> 32) % ROUNDS_A_MILESTONE == 0; }

// The key's two places, the newer first.
static Walk *recent_places(const Walks *walks, const Key *key) {
  return &walks->recent[hash_of(key) & (walks->recent_capacity - 2)];
}

static const Walk *place_recent(const Walks *walks, const Walk *walk) {
  Walk *places = recent_places(walks, &walk->key);
  places[1] = places[0];
  places[0] = *walk;
  return places;
}

// It starts small, since most runs are.
static void grow_recent(Walks *walks) {
  Arena *arena = walks->milestones.arena;
  Walk *old = walks->recent;
  size_t old_capacity = walks->recent_capacity;
  walks->recent_capacity = old ? old_capacity * 4 : 8;
  size_t bytes = walks->recent_capacity * sizeof(Walk);
  walks->recent = memset(arena_resize(arena, NULL, bytes), 0, bytes);
  for (size_t i = 0; old && i < old_capacity; i++)
    if (old[i].arrival) place_recent(walks, &old[i]);
  arena_release(arena, old);
}

static const Walk *make_recent(Walks *walks, const Walk *walk) {
  size_t grown = walks->recent_capacity * 4;
  if (++walks->recent_count * 2 > walks->recent_capacity && grown <= MOST_RECENT &&
      grown * sizeof(Walk) <= walks->most_bytes / 2)
    grow_recent(walks);
  return place_recent(walks, walk);
}

// The result holds until the next walk is remembered.
static const Walk *remember(Walks *walks, const Walk *walk) {
  if (!walk->cost.rounds || (is_milestone(&walk->key) && walks->bytes < walks->most_bytes / 2)) {
    *map_slot(&walks->milestones, walk->key.bytes, walk->key.length) =
        arena_copy(walks->milestones.arena, walk, 1, sizeof *walk);
    walks->bytes +=
        sizeof *walk + walk->key.length + 8 * sizeof(void *); // with its share of the table
  }
  return make_recent(walks, walk);
}

static const Walk *recall(const Walks *walks, const Key *key) {
  const Walk *places = recent_places(walks, key);
  if (keys_equal(&places[0].key, key)) return &places[0];
  if (keys_equal(&places[1].key, key)) return &places[1];
  return map_get(&walks->milestones, key->bytes, key->length);
}

// ---- Establishing a walk

static void add_cost(Cost *sum, const Cost *addend) {
  sum->length.transitions += addend->length.transitions;
  sum->length.visits += addend->length.visits;
  for (size_t rule = 0; rule < SPACE_KAM_RULE_COUNT; rule++)
    sum->by_rule[rule] += addend->by_rule[rule];
  sum->blocks += addend->blocks;
  sum->rounds += addend->rounds;
  sum->lowest_peak = size_max(sum->lowest_peak, addend->lowest_peak);
  sum->highest_peak = size_max(sum->highest_peak, addend->highest_peak);
}

static uint64_t beta_of(const Cost *cost) { return cost->by_rule[BETA_W] + cost->by_rule[BETA_NW]; }

static void extend_stretch(Walks *walks, const Key *key, const Cost *cost) {
  if (walks->stretch.count >= KEPT_OF_STRETCH && !is_milestone(key))
    add_cost(&TOP(walks->stretch).cost, cost);
  else
    PUSH(walks->milestones.arena, walks->stretch, {*key, *cost, NULL});
}

// Takes over the references.
static const Walk *arrive(Walks *walks, const Key *key, Arguments arguments) {
  Arrival arrival = {arguments, loop_size(walks->rounds.state, arguments)};
  walks->arrivals++;
  return remember(walks, &(Walk){*key, .arrival = arena_copy(walks->milestones.arena, &arrival, 1,
                                                             sizeof arrival)});
}

// Tries rounds, and lists them in the stretch, until the rest of the walk is known. NULL if they
// vary, or are more than `most`.
static const Walk *try_stretch(Walks *walks, const Hint *hint, Key key, size_t most) {
  BlockState *state = walks->rounds.state;
  Arguments arguments = loop_arguments(state, hint);
  arguments_retain(arguments);
  const Walk *rest = NULL;
  for (size_t tried = 0; !rest && tried <= most; tried++) {
    Round round;
    RoundOutcome outcome = try_round(&walks->rounds, hint, arguments, &round);
    if (outcome == ROUND_LEAVES && walks->arrivals < MOST_ARRIVALS)
      return arrive(walks, &key, arguments);
    if (outcome != ROUND_REPEATS) break;
    arguments_release(state, arguments);
    extend_stretch(walks, &key, &round.cost);
    arguments = round.next;
    key = round.key;
    rest = recall(walks, &key);
    if ((tried + 1) % ROUNDS_A_BEAT == 0) pulse_beat(walks->pulse, state->position);
  }
  arguments_release(state, arguments);
  return rest;
}

// `executed` gains the β-steps of the rounds that this had to try.
static const Walk *establish(Walks *walks, const Hint *hint, const Key *key, size_t most,
                             uint64_t *executed) {
  walks->stretch.count = 0;
  const Walk *rest = try_stretch(walks, hint, *key, most);
  while (rest && walks->stretch.count) {
    Walk walk = POP(walks->stretch);
    *executed += beta_of(&walk.cost);
    add_cost(&walk.cost, &rest->cost);
    walk.arrival = rest->arrival;
    rest = remember(walks, &walk);
  }
  return rest;
}

// ---- Replaying it

static void jump(BlockState *state, const Hint *hint, const Walk *walk) {
  arguments_retain(walk->arrival->arguments);
  for (size_t i = 0; i < loop_arity(hint); i++) {
    if (!walk->arrival->arguments.cells[i]) continue;
    cell_release(state, *loop_slot(state, i));
    *loop_slot(state, i) = walk->arrival->arguments.cells[i];
  }
  Cell **string = string_slot(state, hint);
  *string = input_advance(&state->input, &state->pool, *string, walk->cost.rounds);
  state->position.transitions += walk->cost.length.transitions;
  state->position.visits += walk->cost.length.visits;
  for (size_t rule = 0; rule < SPACE_KAM_RULE_COUNT; rule++)
    state->tally.by_rule[rule] += walk->cost.by_rule[rule];
}

static bool has_arrived(const BlockState *state, const Hint *hint, const Loop *loop) {
  for (size_t i = 0; loop->latest_arrival && i < loop_arity(hint); i++) {
    const Cell *cell = loop->latest_arrival->arguments.cells[i];
    if (cell && cell != *loop_slot(state, i)) return false;
  }
  return loop->latest_arrival;
}

bool replay_walk(Walks *walks, const Hint *hint, Position left) {
  BlockState *state = walks->rounds.state;
  Loop *loop = &walks->loops[hint - state->shapes.program->hints];
  if (loop->is_refuted || loop_arity(hint) > MIN(state->stack.count, MOST_LOOP_ARGUMENTS) ||
      !shape_of(state, *string_slot(state, hint))->is_string)
    return false;
  if (has_arrived(state, hint, loop)) {
    walks->calls++;
    return false;
  }
  Arguments arguments = loop_arguments(state, hint);
  Key key;
  if (!make_key(&walks->rounds, hint, &arguments, &key)) return false;
  size_t ahead = state->input.text.length - cell_position(*string_slot(state, hint));
  uint64_t executed = 0;
  if (!walks->recent) grow_recent(walks);
  const Walk *walk = recall(walks, &key);
  if (!walk) walk = establish(walks, hint, &key, ahead, &executed);
  loop->is_refuted = !walk;
  if (!walk) return false;
  const Cost *cost = &walk->cost;
  loop->latest_arrival = walk->arrival;
  walks->blocks_in_calls += cost->blocks;
  if (!cost->rounds || cost->rounds > ahead || cost->length.transitions > left.transitions ||
      cost->length.visits > left.visits)
    return false;

  Size outside = size_minus(state->size, loop_size(state, arguments));
  Size peak = size_max(size_minus(state->peak, outside), cost->lowest_peak);
  // If the peak depends on the symbols, it must be one that the run has passed already.
  if (!size_within(cost->highest_peak, peak)) return false;
  state->peak = size_plus(outside, peak);
  state->size = size_plus(outside, walk->arrival->size);
  jump(state, hint, walk);
  walks->replayed_beta += beta_of(cost) - executed;
  return true;
}
