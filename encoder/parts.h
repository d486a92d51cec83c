// Splits the space of a state by what its closures stand for.
#pragma once

#include "encoder/encoder.h"
#include "kam/space_kam.h"

// X(ENUMERATOR, "JSON name", "label")
#define PARTS(X)                                                                                   \
  X(PART_INPUT, "input", "input pointers") /* or, with `intrinsic`, the input's copied cells */    \
  X(PART_COUNTER, "counter", "counter")    /* the input position, and digits still to put back */  \
  X(PART_TAPES, "tapes", "work tapes")     /* their cells, ends and head symbols */                \
  X(PART_CONTROL, "control", "control")    /* the state, continuations and branches */

#define PART_ENUMERATOR(enumerator, name, label) enumerator,
typedef enum { PARTS(PART_ENUMERATOR) PART_COUNT } Part;

typedef struct {
  uint64_t closures[PART_COUNT], bits[PART_COUNT];
} Parts;

// The parts add up to the state's size.
Parts split_state(Arena *arena, const Encoding *encoding, const SpaceKam *kam);
