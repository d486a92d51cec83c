// The Shared Space KAM of §8: the Space KAM's transitions, on closures that are shared and
// reference-counted. That is how closure.h stores them anyway, so only the measure differs. It
// counts each closure once, and charges for data pointers and reference counts.
#include "kam/machines/machines.h"
#include "kam/space_kam.h"

static void measure(const void *state, Arena *arena, Space *size) {
  const SpaceKam *kam = state;
  const Heap *heap = &kam->heap;
  uint64_t pointers = heap->live_entries + kam->stack.count + 1;
  uint64_t bits = heap->live_code_bits + pointers * bit_length(heap->live_closures) +
                  heap->live_closures * bit_length(pointers);
  // As in the Space KAM, the active term is not a closure, unless it is also kept elsewhere.
  Space shared = space_of(heap->live_closures - (kam->active->references == 1), bits);
  space_add(arena, size, &shared);
}

const AbstractMachine shared_kam = {
    .name = "shared-kam",
    .title = "Shared Space KAM",
    .measure = measure,
    SPACE_KAM_TRANSITIONS,
};
