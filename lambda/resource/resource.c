#include "lambda/resource/resource.h"

#include "support/diagnostic.h"
#include "support/limits.h"

#include <stdlib.h>

Resources *resources_new(Arena *arena) {
  Resources resources = {arena, rationals_new(arena), .interned.arena = arena,
                         .normal_forms.arena = arena};
  return arena_copy(arena, &resources, 1, sizeof resources);
}

void resources_spend(Resources *resources) {
  if (++resources->effort > MAX_TAYLOR_EFFORT)
    fail(resources->arena, STATUS_LIMIT, NOWHERE,
         "Taylor effort limit: this takes more than %s steps; try a smaller size or resource term",
         grouped(resources->arena, MAX_TAYLOR_EFFORT));
}

static int by_id(const void *a, const void *b) {
  const Resource *x = *(const Resource *const *)a, *y = *(const Resource *const *)b;
  return (x->id > y->id) - (x->id < y->id);
}

static const Resource *intern(Resources *resources, Resource node) {
  enum { HEADER = 3 };
  resources_spend(resources);
  size_t words = HEADER + node.bag.count;
  uintptr_t *key = arena_resize(resources->arena, NULL, words * sizeof *key);
  key[0] = node.kind;
  key[1] = node.index;
  key[2] = (uintptr_t)node.inner;
  const Resource **bag = (const Resource **)key + HEADER;
  node.size = 1 + (node.inner ? node.inner->size : 0);
  for (size_t i = 0; i < node.bag.count; i++) node.size += (bag[i] = node.bag.items[i])->size;
  qsort(bag, node.bag.count, sizeof *bag, by_id);

  void **slot = map_slot(&resources->interned, key, words * sizeof *key);
  if (!*slot) {
    node.id = resources->interned.count;
    node.bag.items = arena_copy(resources->arena, bag, node.bag.count, sizeof *bag);
    *slot = arena_copy(resources->arena, &node, 1, sizeof node);
  }
  arena_release(resources->arena, key);
  return *slot;
}

const Resource *resource_var(Resources *resources, uint32_t index) {
  return intern(resources, (Resource){.kind = TERM_VAR, .index = index});
}

const Resource *resource_constant(Resources *resources) {
  return intern(resources, (Resource){.kind = TERM_CONSTANT});
}

const Resource *resource_lam(Resources *resources, const Resource *body) {
  return intern(resources, (Resource){.kind = TERM_LAM, .inner = body});
}

const Resource *resource_app(Resources *resources, const Resource *function, Bag bag) {
  return intern(resources, (Resource){.kind = TERM_APP, .inner = function, .bag = bag});
}

size_t bag_run(Bag bag, size_t position) {
  size_t end = position;
  while (end < bag.count && bag.items[end] == bag.items[position]) end++;
  return end - position;
}
