// What a run counts, and where it may be asked to stop.
#pragma once

#include "kam/abstract_machine.h"

typedef struct {
  uint64_t transitions;
  uint64_t visits; // to the program's watched term
} Position;

#define NO_LIMIT ((Position){UINT64_MAX, UINT64_MAX})

static inline bool position_reaches(Position now, Position limit) {
  return now.transitions >= limit.transitions || now.visits >= limit.visits;
}

typedef struct {
  Position position;
  uint64_t by_rule[MAX_RULE_KINDS];
  Space peak;
  Footprint footprint;
  uint64_t replayed_beta; // of the β-steps, those that were not executed; depends on the engine
} Figures;

// Called many times a second during a long run. It may end the run by failing.
typedef struct {
  void (*beat)(void *data, Position position);
  void *data;
} Pulse;

static inline void pulse_beat(Pulse pulse, Position position) {
  if (pulse.beat) pulse.beat(pulse.data, position);
}
