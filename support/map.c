#include "support/map.h"

#include <string.h>

typedef struct {
  size_t length;
  char bytes[];
} Key;

// Open addressing. A pointer key is known by its hash alone, and has an empty `key`.
typedef struct MapEntry {
  uint64_t hash;
  const Key *key;
  void *value;
} Entry;

static const Key empty_key = {0};

static uint64_t hash_bytes(const char *bytes, size_t length) {
  uint64_t hash = length, word = 0;
  for (; length >= sizeof word; bytes += sizeof word, length -= sizeof word) {
    memcpy(&word, bytes, sizeof word);
    hash = (hash ^ word) * 0x9e3779b97f4a7c15U;
    hash ^= hash >> 32;
  }
  for (word = 0; length; length--) word = word << 8 | (uint8_t)bytes[length - 1];
  return hash_word(hash ^ word);
}

static Entry *probe(const Map *map, uint64_t hash, const void *key, size_t length) {
  for (size_t i = hash;; i++) {
    Entry *entry = &map->entries[i & (map->capacity - 1)];
    if (!entry->key) return entry;
    if (entry->hash == hash && entry->key->length == length &&
        (!length || !memcmp(entry->key->bytes, key, length)))
      return entry;
  }
}

static void grow(Map *map) {
  Map old = *map;
  size_t capacity = old.capacity ? old.capacity * 2 : 16;
  map->entries = arena_resize(map->arena, NULL, capacity * sizeof(Entry));
  map->capacity = capacity;
  memset(map->entries, 0, capacity * sizeof(Entry));
  for (size_t i = 0; i < old.capacity; i++) {
    const Entry *entry = &old.entries[i];
    if (entry->key) *probe(map, entry->hash, entry->key->bytes, entry->key->length) = *entry;
  }
  arena_release(map->arena, old.entries);
}

static void **slot(Map *map, uint64_t hash, const void *key, size_t length) {
  if (map->count * 4 >= map->capacity * 3) grow(map);
  Entry *entry = probe(map, hash, key, length);
  if (entry->key) return &entry->value;
  *entry = (Entry){hash, &empty_key, NULL};
  map->count++;
  if (length) {
    Key *copy = arena_alloc(map->arena, 1, sizeof(Key) + length);
    copy->length = length;
    memcpy(copy->bytes, key, length);
    entry->key = copy;
  }
  return &entry->value;
}

void **map_slot(Map *map, const void *key, size_t length) {
  return slot(map, hash_bytes(key, length), key, length);
}

void *map_get(const Map *map, const void *key, size_t length) {
  return map->capacity ? probe(map, hash_bytes(key, length), key, length)->value : NULL;
}

void **map_string_slot(Map *map, const char *key) { return map_slot(map, key, strlen(key)); }

void *map_string_get(const Map *map, const char *key) { return map_get(map, key, strlen(key)); }

void **map_pointer_slot(Map *map, const void *key) {
  return slot(map, hash_word((uintptr_t)key), NULL, 0);
}

void *map_pointer_get(const Map *map, const void *key) {
  return map->capacity ? probe(map, hash_word((uintptr_t)key), NULL, 0)->value : NULL;
}
