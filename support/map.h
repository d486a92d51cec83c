// Hash maps in an arena: `Map map = {.arena = arena}` is empty. One map takes one kind of key.
// A missing key reads as NULL. A slot stays valid until the next key is added.
#pragma once

#include "support/arena.h"

#include <stdint.h>

typedef struct {
  Arena *arena;
  struct MapEntry *entries;
  size_t count, capacity;
} Map;

// Keys of any bytes, which the map copies.
void **map_slot(Map *map, const void *key, size_t length);
void *map_get(const Map *map, const void *key, size_t length);

void **map_string_slot(Map *map, const char *key);
void *map_string_get(const Map *map, const char *key);

// Keys compared by address.
void **map_pointer_slot(Map *map, const void *key);
void *map_pointer_get(const Map *map, const void *key);

// An index as a map's value. NULL reads back as NOT_FOUND.
#define NOT_FOUND SIZE_MAX
static inline void *box_index(size_t index) { return (void *)(index + 1); }
static inline size_t unbox_index(const void *value) { return (size_t)value - 1; }

// The finaliser of SplitMix64. It is a bijection, so equal hashes mean equal words.
static inline uint64_t hash_word(uint64_t word) {
  word = (word ^ (word >> 30)) * 0xbf58476d1ce4e5b9U;
  word = (word ^ (word >> 27)) * 0x94d049bb133111ebU;
  return word ^ (word >> 31);
}
