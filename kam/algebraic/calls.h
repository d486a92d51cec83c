// Recorded calls for the algebraic machine. Every branch looks up the same few input positions, so
// this removes the factor n, as kam/block/summary.c does for cells; the method is explained there.
#pragma once

#include "kam/figures.h"
#include "kam/space_kam.h"

typedef struct {
  uint64_t transitions, beta;
  uint64_t extra_closures, extra_bits; // the peaks, over the size that the call begins with
  Closures results;
} RecordedCall;

typedef struct {
  Map recorded;
  Closure *stand_in;
  bool refuted[MAX_HINTS];
} Calls;

void calls_init(Calls *calls, SpaceKam *kam);

// If a hinted call begins in this state and fits in `transitions`, takes the state to the call's
// end and raises `peak`. Otherwise it returns NULL and changes nothing.
const RecordedCall *replay_call(Calls *calls, SpaceKam *kam, uint64_t transitions, Space *peak);
