#include "lambda/term.h"

#include "support/text.h"

TermStore *store_new(Arena *arena) {
  TermStore *store = NEW(arena, TermStore);
  store->arena = store->names.arena = store->free_sets.arena = arena;
  return store;
}

const char *store_name(TermStore *store, const char *name, size_t length) {
  void **slot = map_slot(&store->names, name, length);
  if (!*slot) *slot = (void *)copy_string(store->arena, name, length);
  return *slot;
}

// Never 0, which marks a free slot.
static uint32_t hash_of(const Term *node) {
  uint64_t hash = hash_word((uintptr_t)node->left + node->reach) ^ (uintptr_t)node->right;
  return (uint32_t)hash_word(hash + node->kind) | 1U << 31;
}

static bool same_node(const Term *a, const Term *b) {
  return a->left == b->left && a->right == b->right && a->kind == b->kind && a->reach == b->reach &&
         a->space == b->space;
}

// The slot of a node like this one, or else a free slot. With no node, the first free slot.
static size_t find(const TermStore *store, uint32_t hash, const Term *node) {
  for (size_t i = hash;; i++) {
    size_t slot = i & (store->capacity - 1);
    if (!store->hashes[slot] ||
        (node && store->hashes[slot] == hash && same_node(store->table[slot], node)))
      return slot;
  }
}

static void grow(TermStore *store) {
  TermStore old = *store;
  size_t capacity = old.capacity ? old.capacity * 2 : 1024;
  store->table = arena_resize(store->arena, NULL, capacity * (sizeof(Term *) + sizeof(uint32_t)));
  store->hashes = memset(store->table + capacity, 0, capacity * sizeof(uint32_t));
  store->capacity = capacity;
  for (size_t i = 0; i < old.capacity; i++) {
    if (!old.hashes[i]) continue;
    size_t slot = find(store, old.hashes[i], NULL);
    store->hashes[slot] = old.hashes[i];
    store->table[slot] = old.table[i];
  }
  arena_release(store->arena, old.table);
}

static void absorb(Term *node, const Term *child) {
  if (!child) return;
  node->features |= child->features;
  node->reach = MAX(node->reach, child->reach);
  if (__builtin_add_overflow(node->size, child->size, &node->size)) node->size = UINT64_MAX;
}

static const Term *intern(TermStore *store, Term node) {
  node.space = (uint8_t)store->space;
  node.size = 1;
  absorb(&node, node.left);
  absorb(&node, term_right_child(&node));
  if (node.kind == TERM_LAM && node.reach) node.reach--;
  if (node.kind == TERM_CONSTANT) node.features |= HAS_CONSTANT;
  if (term_is_combination(&node)) node.features |= HAS_COMBINATION;
  if (node.kind == TERM_FREE) node.features |= HAS_FREE_NAME;
  if (node.kind == TERM_APP && node.argument->kind == TERM_APP)
    node.features |= HAS_COMPUTED_ARGUMENT;

  if (node.kind == TERM_APP && node.function->kind == TERM_LAM) node.features |= HAS_REDEX;

  if (store->unshared && node.left) return arena_copy(store->arena, &node, 1, sizeof node);
  if (store->count * 4 >= store->capacity * 3) grow(store);
  uint32_t hash = hash_of(&node);
  size_t slot = find(store, hash, &node);
  if (!store->hashes[slot]) {
    store->table[slot] = arena_copy(store->arena, &node, 1, sizeof node);
    store->hashes[slot] = hash;
    store->count++;
  }
  return store->table[slot];
}

const Term *term_var(TermStore *store, uint32_t index, const char *name) {
  return intern(store, (Term){.kind = TERM_VAR, .reach = index + 1, .name = name});
}

const Term *term_lam(TermStore *store, const char *name, const Term *body) {
  return intern(store, (Term){.kind = TERM_LAM, .body = body, .name = name});
}

const Term *term_app(TermStore *store, const Term *function, const Term *argument) {
  return intern(store, (Term){.kind = TERM_APP, .function = function, .argument = argument});
}

const Term *term_free_name(TermStore *store, const char *name) {
  return intern(store, (Term){.kind = TERM_FREE, .name = name});
}

const Term *term_constant(TermStore *store) {
  return intern(store, (Term){.kind = TERM_CONSTANT, .name = "c0"});
}

const Term *term_scale(TermStore *store, const char *scalar, const Term *body) {
  return intern(store, (Term){.kind = TERM_SCALE, .body = body, .name = scalar});
}

const Term *term_sum(TermStore *store, const Term *left, const Term *right) {
  return intern(store, (Term){.kind = TERM_SUM, .left = left, .right = right});
}

const Term *term_zero(TermStore *store) {
  return intern(store, (Term){.kind = TERM_ZERO, .name = "0"});
}

const Term *term_rebuild(TermStore *store, const Term *model, const Term *left, const Term *right) {
  return intern(store, (Term){.kind = model->kind,
                              .reach = model->left ? 0 : model->reach,
                              .left = left,
                              .right = right ? right : model->right});
}

const Term *term_under_binders(const Term *term, size_t *binders) {
  for (*binders = 0; term_unfold(term)->kind == TERM_LAM; term = term->body) ++*binders;
  return term;
}

const Term *term_head(const Term *term, size_t *arguments) {
  for (*arguments = 0; term->kind == TERM_APP; term = term->function) ++*arguments;
  return term;
}
