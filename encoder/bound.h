// An upper bound on the Space KAM's peaks, from the encoding alone. docs/bound.md has the argument.
#pragma once

#include "encoder/encoder.h"
#include "kam/space.h"

typedef struct {
  uint64_t closures, bits;
} Bound;

// For any run on a word of that length in which the machine visits that many work cells.
Bound space_bound(const Encoding *encoding, uint64_t length, uint64_t cells, bool separate_spaces);
// The most that those bits gain when the bit length of n + 1 gains one, and the cells that many.
// It is for the mathematical encoding, with separate address spaces.
uint64_t bits_per_length_bit(const Encoding *encoding, uint64_t cells_per_bit);
bool bound_holds(Bound bound, const Space *peak);
