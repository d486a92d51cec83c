#include "support/queue.h"

void queue_add(Queue *queue, uint64_t time, void *item) {
  RESERVE(queue->arena, *queue, queue->count + 1);
  Queued *heap = queue->items;
  size_t at = queue->count++;
  for (; at && heap[(at - 1) / 2].time > time; at = (at - 1) / 2) heap[at] = heap[(at - 1) / 2];
  heap[at] = (Queued){time, item};
}

Queued queue_take(Queue *queue) {
  Queued *heap = queue->items, earliest = heap[0], last = POP(*queue);
  size_t at = 0;
  for (size_t child; (child = 2 * at + 1) < queue->count; at = child) {
    child += child + 1 < queue->count && heap[child + 1].time < heap[child].time;
    if (heap[child].time >= last.time) break;
    heap[at] = heap[child];
  }
  heap[at] = last;
  return earliest;
}
