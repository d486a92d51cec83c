#include "lambda/free.h"

static const FreeSet no_variables = {0};

typedef VECTOR(uint32_t) Words;

static const FreeSet *known_set(const Term *term) {
  return term && term->reach ? term->free : &no_variables;
}

// `words` holds a FreeSet: a count, then that many indices.
static const FreeSet *combine(TermStore *store, const Term *term, Words *words) {
  const FreeSet *a = known_set(term->left), *b = known_set(term_right_child(term));
  RESERVE(store->arena, *words, (size_t)a->count + b->count + 2);
  uint32_t count = 0, *merged = words->items + 1, binders = term->kind == TERM_LAM;
  if (term->kind == TERM_VAR) merged[count++] = term_index(term);
  for (uint32_t i = 0, j = 0; i < a->count || j < b->count;) {
    uint32_t from_a = i < a->count ? a->index[i] : UINT32_MAX;
    uint32_t from_b = j < b->count ? b->index[j] : UINT32_MAX;
    uint32_t index = MIN(from_a, from_b);
    i += from_a == index;
    j += from_b == index;
    if (index >= binders) merged[count++] = index - binders;
  }
  words->items[0] = count;
  size_t bytes = (count + 1) * sizeof(uint32_t);
  void **slot = map_slot(&store->free_sets, words->items, bytes);
  if (!*slot) *slot = arena_copy(store->arena, words->items, 1, bytes);
  return *slot;
}

const FreeSet *compute_free_set(TermStore *store, const Term *term) {
  if (!term->reach) return ((Term *)term)->free = &no_variables;
  Terms pending = {0};
  Words words = {0};
  PUSH(store->arena, pending, term);
  while (pending.count) {
    const Term *top = TOP(pending);
    if (!known_set(top->left))
      PUSH(store->arena, pending, top->left);
    else if (!known_set(term_right_child(top)))
      PUSH(store->arena, pending, top->right);
    else
      ((Term *)POP(pending))->free = combine(store, top, &words);
  }
  arena_release(store->arena, pending.items);
  arena_release(store->arena, words.items);
  return term->free;
}

uint32_t free_set_position(const FreeSet *set, uint32_t index) {
  uint32_t low = 0, high = set->count - 1;
  while (low < high) {
    uint32_t middle = low + (high - low) / 2;
    if (set->index[middle] < index)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

const char *free_variable_name(TermStore *store, const Term *term, uint32_t index) {
  while (term->kind != TERM_VAR) {
    index += term_unfold(term)->kind == TERM_LAM;
    term = free_set_holds(free_set(store, term->left), index) ? term->left : term->right;
  }
  return term->name;
}
