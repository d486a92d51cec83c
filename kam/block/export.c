// Turns cells and frames back into the reference engine's closures, keeping their sharing.
#include "kam/block/state.h"

typedef struct {
  Arena *scratch;
  const BlockState *state;
  Heap *heap;
  Map exported;  // by cell
  Closures held; // a reference to each of those
} Exporter;

// Takes the shape's holes from the front of `fillers`, all of which are exported already.
static Closure *export_shape(Exporter *exporter, const Shape *shape, Cell *const **fillers) {
  if (!shape->term) return closure_retain(map_pointer_get(&exporter->exported, *(*fillers)++));
  Closure **env = pool_take(&exporter->heap->pool, shape->entries + 1);
  for (uint32_t i = 0; i < shape->entries; i++)
    env[i] = export_shape(exporter, shape->env[i], fillers);
  Closure *closure = closure_new(exporter->heap, shape->term, env);
  for (uint32_t i = 0; i < shape->entries; i++) closure_release(exporter->heap, env[i]);
  pool_give(&exporter->heap->pool, env, shape->entries + 1);
  return closure;
}

static void export_cells(Exporter *exporter) {
  const BlockState *state = exporter->state;
  VECTOR(const Cell *) pending = {0};
  PUSH(exporter->scratch, pending, state->active);
  EACH (cell, state->stack) PUSH(exporter->scratch, pending, *cell);
  while (pending.count) {
    const Cell *cell = TOP(pending);
    const Shape *shape = shape_of(state, cell);
    size_t before = pending.count;
    for (uint32_t i = 0; i < shape->holes; i++)
      if (!map_pointer_get(&exporter->exported, cell->holes[i]))
        PUSH(exporter->scratch, pending, cell->holes[i]);
    if (pending.count > before || map_pointer_get(&exporter->exported, POP(pending))) continue;
    Cell *const *fillers = cell->holes;
    PUSH(exporter->scratch, exporter->held,
         shape->is_string ? closure_new(exporter->heap, input_term(&state->input, cell), NULL)
                          : export_shape(exporter, shape, &fillers));
    *map_pointer_slot(&exporter->exported, cell) = TOP(exporter->held);
  }
}

void export_state(const BlockState *state, SpaceKam *kam) {
  space_kam_clear(kam);

  Arena *scratch = arena_child(kam->heap.pool.arena);
  Exporter exporter = {scratch, state, &kam->heap, .exported.arena = scratch};
  export_cells(&exporter);
  kam->active = closure_retain(map_pointer_get(&exporter.exported, state->active));
  Cell *const *fillers = state->stack.items;
  for (size_t whole = state->stack.count - state->frame->holes; whole; whole--)
    space_kam_push(kam, closure_retain(map_pointer_get(&exporter.exported, *fillers++)));
  for (uint32_t i = 0; i < state->frame->count; i++)
    space_kam_push(kam, export_shape(&exporter, state->frame->entries[i], &fillers));
  EACH (closure, exporter.held) closure_release(&kam->heap, *closure);
  arena_free(scratch);
}
