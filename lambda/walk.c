#include "lambda/walk.h"

#include "support/text.h"

Terms term_nodes(Arena *arena, const Term *root) {
  Arena *scratch = arena_child(arena);
  Terms order = {0}, pending = {0};
  Map done = {.arena = scratch};
  PUSH(scratch, pending, root);
  while (pending.count) {
    const Term *top = term_unfold(TOP(pending)), *right = term_right_child(top);
    if (top->left && !map_pointer_get(&done, top->left)) {
      PUSH(scratch, pending, top->left);
    } else if (right && !map_pointer_get(&done, right)) {
      PUSH(scratch, pending, right);
    } else {
      *map_pointer_slot(&done, top) = (void *)top;
      PUSH(arena, order, POP(pending));
    }
  }
  arena_free(scratch);
  return order;
}

static bool nodes_match(const Term *a, const Term *b) {
  if (a->kind != b->kind || a->reach != b->reach || a->size != b->size) return false;
  return (a->kind != TERM_FREE && a->kind != TERM_SCALE) || equal(a->name, b->name);
}

bool terms_equivalent(Arena *arena, const Term *a, const Term *b) {
  typedef struct {
    const Term *a, *b;
  } Pair;
  Arena *scratch = arena_child(arena);
  VECTOR(Pair) pending = {0};
  Map compared = {.arena = scratch};
  bool same = true;
  PUSH(scratch, pending, {a, b});
  while (same && pending.count) {
    Pair pair = POP(pending);
    if (pair.a == pair.b) continue;
    void **seen = map_slot(&compared, &pair, sizeof pair);
    if (*seen) continue;
    *seen = scratch;
    same = nodes_match(term_unfold(pair.a), term_unfold(pair.b));
    if (same && pair.a->left) PUSH(scratch, pending, {pair.a->left, pair.b->left});
    if (same && term_right_child(pair.a)) PUSH(scratch, pending, {pair.a->right, pair.b->right});
  }
  arena_free(scratch);
  return same;
}

const Term *term_nameless(TermStore *store, const Term *term) {
  Arena *scratch = arena_child(store->arena);
  const char *name = store_name(store, "x", 1);
  Map twins = {.arena = scratch};
  const Term *twin = NULL;
  EACH (each, term_nodes(scratch, term)) {
    const Term *node = *each, *left = node->left ? map_pointer_get(&twins, node->left) : NULL;
    const Term *right = term_right_child(node) ? map_pointer_get(&twins, node->right) : NULL;
    twin = node->kind == TERM_VAR   ? term_var(store, term_index(node), name)
           : node->kind == TERM_LAM ? term_lam(store, name, left)
                                    : term_rebuild(store, node, left, right);
    *map_pointer_slot(&twins, node) = (void *)twin;
  }
  arena_free(scratch);
  return twin;
}

Count term_exact_size(Arena *arena, const Term *term) {
  if (term->size != UINT64_MAX) return count_of(term->size);
  Arena *scratch = arena_child(arena);
  Terms nodes = term_nodes(scratch, term);
  Map sizes = {.arena = scratch};
  EACH (node, nodes) {
    Count *size = NEW(scratch, Count);
    *size = count_of(1);
    const Term *children[] = {(*node)->left, term_right_child(*node)};
    for (size_t i = 0; i < LENGTH(children); i++)
      if (children[i]) count_add(scratch, size, *(Count *)map_pointer_get(&sizes, children[i]));
    *map_pointer_slot(&sizes, *node) = size;
  }
  Count total = {0};
  count_add(arena, &total, *(Count *)map_pointer_get(&sizes, term));
  arena_free(scratch);
  return total;
}

// Below this size, copying a shared subterm twice is cheaper than remembering it.
enum { WORTH_REMEMBERING = 64 };

const Term *term_replace_outer(TermStore *store, const Term *root, Replacer *replace, void *data) {
  typedef struct {
    const Term *term;
    uint32_t depth, children_done;
  } Visit;
  if (!root->reach) return root;
  Arena *scratch = arena_child(store->arena);
  VECTOR(Visit) pending = {0};
  Terms results = {0};
  Map remembered = {.arena = scratch};
  PUSH(scratch, pending, {root, 0, false});
  while (pending.count) {
    Visit visit = POP(pending), key = {visit.term, visit.depth, false};
    const Term *term = visit.term, *right = term_right_child(term), *result;
    bool large = term->size >= WORTH_REMEMBERING;
    if (term->reach <= visit.depth) {
      result = term;
    } else if (term->kind == TERM_VAR) {
      result = replace(data, term, visit.depth);
    } else if (visit.children_done) {
      if (right) right = POP(results);
      result = term_rebuild(store, term, POP(results), right);
      if (large) *map_slot(&remembered, &key, sizeof key) = (void *)result;
    } else if (!large || !(result = map_get(&remembered, &key, sizeof key))) {
      PUSH(scratch, pending, {term, visit.depth, true});
      if (right) PUSH(scratch, pending, {right, visit.depth, false});
      PUSH(scratch, pending, {term->left, visit.depth + (term->kind == TERM_LAM), false});
      continue;
    }
    PUSH(scratch, results, result);
  }
  root = POP(results);
  arena_free(scratch);
  return root;
}
