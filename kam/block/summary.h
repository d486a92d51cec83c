// Summaries of hinted calls: what a call did, recorded once by really running it, and replayed
// when the same call comes again.
#pragma once

#include "kam/block/state.h"

typedef struct {
  BlockState *state;
  Pulse pulse;
  Map recorded; // by the hint and the arguments' structure
  size_t bytes, most_bytes;
  Cell *stand_in; // for the continuation, while recording
  bool refuted[MAX_HINTS];
  uint64_t replayed_beta;
  uint64_t calls, blocks_in_calls; // that were summarised; the engine may reset these
} Summaries;

void summaries_init(Summaries *summaries, BlockState *state, size_t most_bytes, Pulse pulse);

// Takes the state, in which the call begins, to the one in which it enters its continuation.
// Returns false, and changes nothing, if there is no summary for that within `left`.
bool summarise_call(Summaries *summaries, const Hint *hint, Position left);
