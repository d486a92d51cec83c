// The two measures of space. docs/cost-model.md defines them for each machine.
#pragma once

#include "support/count.h"

typedef struct {
  Count closures, bits;
} Space;

static inline Space space_of(uint64_t closures, uint64_t bits) {
  return (Space){count_of(closures), count_of(bits)};
}

static inline void space_add(Arena *arena, Space *sum, const Space *addend) {
  count_add(arena, &sum->closures, addend->closures);
  count_add(arena, &sum->bits, addend->bits);
}

static inline void space_subtract(Arena *arena, Space *difference, const Space *subtrahend) {
  count_subtract(arena, &difference->closures, subtrahend->closures);
  count_subtract(arena, &difference->bits, subtrahend->bits);
}

static inline void space_clear(Arena *arena, Space *space) {
  count_clear(arena, &space->closures);
  count_clear(arena, &space->bits);
}

// The two measures may peak in different states.
static inline void space_raise(Arena *arena, Space *peak, const Space *now) {
  if (count_compare(now->closures, peak->closures) > 0)
    count_set(arena, &peak->closures, now->closures);
  if (count_compare(now->bits, peak->bits) > 0) count_set(arena, &peak->bits, now->bits);
}
