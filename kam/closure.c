#include "kam/closure.h"

#include "lambda/folded.h"
#include "lambda/walk.h"

static Closure *allocate(Heap *heap, const Term *term) {
  uint64_t entries = free_set(heap->program->store, term)->count;
  Closure *closure = pool_take(&heap->pool, WORDS(Closure) + entries);
  closure->term = term;
  closure->references = 1;
  closure->size = space_of(1, pointer_width(heap->program, term) * (1 + entries));
  heap->live_closures++;
  heap->live_entries += entries;
  heap->live_code_bits += closure->size.bits.small;
  return closure;
}

static void fill(Heap *heap, Closure *closure, uint32_t position, Closure *entry) {
  closure->env[position] = closure_retain(entry);
  space_add(heap->pool.arena, &closure->size, &entry->size);
}

Closure *closure_new(Heap *heap, const Term *term, Closure *const *env) {
  Closure *closure = allocate(heap, term);
  for (uint32_t i = 0; env && i < closure_env_size(closure); i++) fill(heap, closure, i, env[i]);
  return closure;
}

Closure *closure_restrict(Heap *heap, const Term *subterm, const Closure *outer) {
  Closure *closure = allocate(heap, subterm);
  for (uint32_t i = 0, from = 0; i < closure_env_size(closure); i++) {
    while (outer->term->free->index[from] != subterm->free->index[i]) from++;
    fill(heap, closure, i, outer->env[from]);
  }
  return closure;
}

// A temporary term belongs to the closure that has it.
static const Term *folded_body(Heap *heap, const Term *abstraction) {
  if (!is_folded_symbol(abstraction)) return term_unfold(abstraction)->body;
  Folded *room = pool_take(&heap->pool, WORDS(Folded));
  const Term *body = symbol_body(abstraction, room);
  if (body != &room->term) pool_give(&heap->pool, room, WORDS(Folded));
  return body;
}

Closure *closure_bind(Heap *heap, const Closure *abstraction, Closure *argument) {
  Closure *closure = allocate(heap, abstraction->term->body ? abstraction->term->body
                                                            : folded_body(heap, abstraction->term));
  uint32_t kept = closure_env_size(abstraction), added = closure_env_size(closure) - kept;
  if (added) fill(heap, closure, 0, argument);
  for (uint32_t i = 0; i < kept; i++) fill(heap, closure, added + i, abstraction->env[i]);
  return closure;
}

Closure *closure_retain(Closure *closure) {
  closure->references++;
  return closure;
}

void closure_release(Heap *heap, Closure *closure) {
  if (--closure->references) return;
  closure->next_dead = NULL;
  for (Closure *dead = closure, *next; dead; dead = next) {
    next = dead->next_dead;
    for (uint32_t i = 0; i < closure_env_size(dead); i++) {
      if (--dead->env[i]->references) continue;
      dead->env[i]->next_dead = next;
      next = dead->env[i];
    }
    heap->live_closures--;
    heap->live_entries -= closure_env_size(dead);
    heap->live_code_bits -=
        (uint64_t)pointer_width(heap->program, dead->term) * (1 + closure_env_size(dead));
    space_clear(heap->pool.arena, &dead->size);
    const Term *term = dead->term;
    pool_give(&heap->pool, dead, WORDS(Closure) + closure_env_size(dead));
    if (term_is_temporary(term)) pool_give(&heap->pool, (void *)term, WORDS(Folded));
  }
}

typedef struct {
  const Closure *current;
  Map decoded;
} Decoder;

static const Term *decoded_entry(void *data, const Term *variable, uint32_t depth) {
  Decoder *decoder = data;
  return map_pointer_get(&decoder->decoded,
                         closure_lookup(decoder->current, term_index(variable) - depth));
}

const Term *closure_decode(TermStore *store, const Closure *closure) {
  Arena *scratch = arena_child(store->arena);
  Decoder decoder = {.decoded.arena = scratch};
  VECTOR(const Closure *) pending = {0};
  PUSH(scratch, pending, closure);
  while (pending.count) {
    const Closure *top = decoder.current = TOP(pending);
    size_t before = pending.count;
    for (uint32_t i = 0; i < closure_env_size(top); i++)
      if (!map_pointer_get(&decoder.decoded, top->env[i])) PUSH(scratch, pending, top->env[i]);
    if (pending.count > before) continue;
    const Term *term = term_replace_outer(store, term_lasting(top->term), decoded_entry, &decoder);
    *map_pointer_slot(&decoder.decoded, POP(pending)) = (void *)term;
  }
  const Term *term = map_pointer_get(&decoder.decoded, closure);
  arena_free(scratch);
  return term;
}
