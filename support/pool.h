// Recycles the small, short-lived objects of the abstract machines, by size in words.
#pragma once

#include "support/arena.h"

enum { POOLED_WORDS = 128 };

typedef struct {
  Arena *arena;
  void *unused[POOLED_WORDS]; // each leads a list, linked through the objects' first words
} Pool;

static inline bool pool_keeps(size_t words) {
#ifdef TMC_SANITIZE
  return !words; // a recycled object would hide a use after free
#else
  return words < POOLED_WORDS;
#endif
}

// The object is not zeroed.
static inline void *pool_take(Pool *pool, size_t words) {
  if (!pool_keeps(words)) return arena_resize(pool->arena, NULL, words * sizeof(void *));
  void **object = pool->unused[words];
  if (!object) return arena_alloc(pool->arena, words, sizeof(void *));
  pool->unused[words] = *object;
  return object;
}

static inline void pool_give(Pool *pool, void *object, size_t words) {
  if (!pool_keeps(words)) {
    arena_release(pool->arena, object);
    return;
  }
  *(void **)object = pool->unused[words];
  pool->unused[words] = object;
}

#define WORDS(Type) (sizeof(Type) / sizeof(void *))
