// Exact natural numbers that run in 64 bits and move to GMP on overflow. A zeroed Count is 0.
// Their limbs live in an arena, so they count against the memory limit.
#pragma once

#include "support/arena.h"

#include <stdint.h>

typedef struct {
  uint64_t small;
  struct BigCount *big; // set, and `small` unused, exactly when the value needs more than 64 bits
} Count;

void count_add_big(Arena *arena, Count *sum, Count addend);
void count_subtract_big(Arena *arena, Count *difference, Count subtrahend);
void count_add_times_big(Arena *arena, Count *sum, Count addend, uint64_t times);
int count_compare_big(Count a, Count b);

static inline Count count_of(uint64_t value) { return (Count){value, NULL}; }

static inline void count_clear(Arena *arena, Count *count) {
  if (count->big) arena_release(arena, count->big);
  *count = count_of(0);
}

static inline void count_add(Arena *arena, Count *sum, Count addend) {
  if (sum->big || addend.big || sum->small + addend.small < addend.small)
    count_add_big(arena, sum, addend);
  else
    sum->small += addend.small;
}

static inline void count_add_times(Arena *arena, Count *sum, Count addend, uint64_t times) {
  uint64_t product;
  if (times == 1)
    count_add(arena, sum, addend);
  else if (addend.big || __builtin_mul_overflow(addend.small, times, &product))
    count_add_times_big(arena, sum, addend, times);
  else
    count_add(arena, sum, count_of(product));
}

// The result must not be negative.
static inline void count_subtract(Arena *arena, Count *difference, Count subtrahend) {
  if (difference->big)
    count_subtract_big(arena, difference, subtrahend);
  else
    difference->small -= subtrahend.small;
}

static inline int count_compare(Count a, Count b) {
  return a.big || b.big ? count_compare_big(a, b) : (a.small > b.small) - (a.small < b.small);
}

static inline void count_set(Arena *arena, Count *count, Count value) {
  count_clear(arena, count);
  count_add(arena, count, value);
}

static inline unsigned bit_length(uint64_t value) {
  return value ? 64 - (unsigned)__builtin_clzll(value) : 0;
}

const char *count_digits(Arena *arena, Count count);
