// One round of a hinted loop, tried on every symbol of the input. That is how the engine knows, and
// does not assume, that a walk costs the same whatever it passes.
#pragma once

#include "kam/block/state.h"

#include <string.h>

enum { LONGEST_KEY = 70, MOST_LOOP_ARGUMENTS = 6 };

// The terms of a loop's arguments, apart from its continuation and its string, in full.
typedef struct {
  uint8_t length, bytes[LONGEST_KEY + 1];
} Key;

// The arguments of a loop, the first first. Those two are left out.
typedef struct {
  Cell *cells[MOST_LOOP_ARGUMENTS];
} Arguments;

// Sizes here are those of the loop alone, without its continuation and the stack below it.
typedef struct {
  Position length;
  uint64_t by_rule[SPACE_KAM_RULE_COUNT], blocks, rounds;
  Size lowest_peak, highest_peak; // over all symbols that it might pass
} Cost;

typedef struct {
  BlockState *state;
  Cell *stand_in; // for the continuation
  Map term_numbers;
  VECTOR(const uint8_t *) spellings; // by shape
} Rounds;

typedef enum {
  ROUND_REPEATS, // on every symbol, at one cost, and with the same arguments
  ROUND_LEAVES,  // or does anything else that is not a round
  ROUND_VARIES,
} RoundOutcome;

typedef struct {
  Cost cost;
  Arguments next; // the caller must release them
  Key key;        // of those
} Round;

void rounds_init(Rounds *rounds, BlockState *state);

// Those on the stack. It holds no references to them.
Arguments loop_arguments(const BlockState *state, const Hint *hint);
void arguments_retain(Arguments arguments);
void arguments_release(BlockState *state, Arguments arguments);
// The size of the state at the loop's head, in the sense of Cost.
Size loop_size(const BlockState *state, Arguments arguments);
// False if they are too large to be worth comparing, or hold a part of the input.
bool make_key(Rounds *rounds, const Hint *hint, const Arguments *arguments, Key *key);

// The state must be at the loop's head, and is left as it was.
RoundOutcome try_round(Rounds *rounds, const Hint *hint, Arguments arguments, Round *round);

static inline bool keys_equal(const Key *a, const Key *b) { return !memcmp(a, b, 1U + a->length); }

// At the loop's head, the recursive call comes before the hint's arguments.
static inline size_t loop_arity(const Hint *hint) { return hint->arguments + 1U; }
static inline Cell **loop_slot(const BlockState *state, size_t argument) {
  return &state->stack.items[state->stack.count - 1 - argument];
}
static inline Cell **string_slot(const BlockState *state, const Hint *hint) {
  return loop_slot(state, hint->string + 1U);
}
