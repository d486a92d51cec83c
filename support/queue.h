// A priority queue: a binary heap of items, earliest first. `Queue queue = {.arena = arena}` is
// empty.
#pragma once

#include "support/vector.h"

#include <stdint.h>

typedef struct {
  uint64_t time;
  void *item;
} Queued;

typedef struct {
  Arena *arena;
  Queued *items;
  size_t count, capacity;
} Queue;

void queue_add(Queue *queue, uint64_t time, void *item);
Queued queue_take(Queue *queue);

static inline bool queue_has_at(const Queue *queue, uint64_t time) {
  return queue->count && queue->items[0].time == time;
}
