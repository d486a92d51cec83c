// Closures are hash-consed, from the leaves up. Then equal states are equal lists of pointers.
#include "kam/algebraic/junction.h"

void junctions_init(Junctions *junctions, Heap *heap) {
  Map empty = {.arena = heap->pool.arena};
  *junctions = (Junctions){heap, empty, empty, empty};
}

typedef struct {
  Junctions *junctions;
  Arena *scratch;
  Map twins; // the canonical closure for each one that this state has built
  Closures pending, key;
} Interner;

static Closure *known_twin(const Interner *interner, Closure *closure) {
  Closure *twin = map_pointer_get(&interner->junctions->is_canonical, closure);
  return twin ? twin : map_pointer_get(&interner->twins, closure);
}

// The key is the environment's twins, and then the term.
static Closure *twin_for_key(Interner *interner, const Term *term) {
  Junctions *junctions = interner->junctions;
  PUSH(interner->scratch, interner->key, (Closure *)term);
  void **slot =
      map_slot(&junctions->closures, interner->key.items, interner->key.count * sizeof(Closure *));
  if (!*slot) {
    *slot = closure_new(junctions->heap, term, interner->key.items);
    *map_pointer_slot(&junctions->is_canonical, *slot) = *slot;
  }
  return *slot;
}

static Closure *canonical(Interner *interner, Closure *root) {
  if (!known_twin(interner, root)) PUSH(interner->scratch, interner->pending, root);
  while (interner->pending.count) {
    Closure *closure = TOP(interner->pending);
    size_t before = interner->pending.count;
    interner->key.count = 0;
    for (uint32_t i = 0; i < closure_env_size(closure); i++) {
      PUSH(interner->scratch, interner->key, known_twin(interner, closure->env[i]));
      if (!TOP(interner->key)) PUSH(interner->scratch, interner->pending, closure->env[i]);
    }
    if (interner->pending.count > before) continue;
    Closure *twin = twin_for_key(interner, closure->term);
    *map_pointer_slot(&interner->twins, POP(interner->pending)) = twin;
  }
  return known_twin(interner, root);
}

Junction *junction_at(Junctions *junctions, const SpaceKam *kam) {
  Arena *arena = junctions->heap->pool.arena, *scratch = arena_child(arena);
  Interner interner = {.junctions = junctions, .scratch = scratch, .twins.arena = scratch};
  Closures state = {0};
  EACH (entry, kam->stack) PUSH(scratch, state, canonical(&interner, *entry));
  PUSH(scratch, state, canonical(&interner, kam->active));
  void **slot = map_slot(&junctions->junctions, state.items, state.count * sizeof(Closure *));
  if (!*slot) {
    Junction junction = {.active = POP(state), .result = NOT_FOUND};
    junction.stack = (Closures){arena_copy(arena, state.items, state.count, sizeof(Closure *)),
                                state.count, state.count};
    *slot = arena_copy(arena, &junction, 1, sizeof junction);
  }
  arena_free(scratch);
  return *slot;
}
