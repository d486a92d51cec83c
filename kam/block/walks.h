// Walks along the input. A walk is the rounds of a hinted loop up to the last, which leaves it. Its
// summary is one round and then the summary for that round's next arguments, so each round is tried
// once, and a walk of any length is replayed in one go.
#pragma once

#include "kam/block/round.h"

// What is known of one hinted loop.
typedef struct {
  bool is_refuted;
  const struct Arrival *latest_arrival;
} Loop;

typedef struct {
  Rounds rounds;
  Pulse pulse;
  Loop loops[MAX_HINTS]; // by hint
  struct Walk *recent;   // each key has two places, and takes one from another
  size_t recent_capacity, recent_count;
  Map milestones; // walks that are kept for good: those of no rounds, and a few others
  size_t bytes, most_bytes, arrivals;
  VECTOR(struct Walk) stretch; // of the walk that is being established
  uint64_t replayed_beta;
  uint64_t calls, blocks_in_calls; // of the walks that have ended; the engine may reset these
} Walks;

void walks_init(Walks *walks, BlockState *state, size_t most_bytes, Pulse pulse);

// Takes the state, which is at the loop's head, to the head of its last round. Returns false, and
// changes nothing, if it cannot do that within `left`.
bool replay_walk(Walks *walks, const Hint *hint, Position left);
