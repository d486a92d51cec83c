// SplitMix64. A seed gives the same numbers on every platform, which rand() does not promise.
#pragma once

#include "support/map.h"

typedef struct {
  uint64_t state;
} Random;

static inline uint64_t random_word(Random *random) {
  return hash_word(random->state += 0x9e3779b97f4a7c15U);
}

static inline size_t random_below(Random *random, size_t bound) {
  return (size_t)(random_word(random) % bound);
}
