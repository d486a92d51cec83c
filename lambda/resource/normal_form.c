// §3.3:  (λx.s) T  →  ∂ₓ(s, T), the sum over all ways to hand the terms of T to the occurrences
// of x, one each. Every step makes a term smaller, so the normal form always exists.
#include "lambda/resource/resource.h"

typedef struct {
  Resources *resources;
  Combination summands;
  Map positions; // by term
} Sum;

static Sum sum_new(Resources *resources) {
  return (Sum){resources, .positions.arena = resources->arena};
}

// Adds a·b·term. NULL stands for 1.
static void add(Sum *sum, const Resource *term, mpq_srcptr a, mpq_srcptr b) {
  Rationals *pool = sum->resources->rationals;
  resources_spend(sum->resources);
  void **slot = map_pointer_slot(&sum->positions, term);
  if (!*slot) {
    *slot = box_index(sum->summands.count);
    PUSH(sum->resources->arena, sum->summands, {term, rational_new(pool)});
  }
  mpq_ptr total = sum->summands.items[unbox_index(*slot)].coefficient,
          product = rational_copy(pool, a ? a : rational_constant(pool, "1"));
  if (b) mpq_mul(product, product, b);
  mpq_add(total, total, product);
  rational_free(pool, product);
}

static size_t occurrences(const Resource *term, uint32_t index) {
  size_t count = term->kind == TERM_VAR && term->index == index;
  if (term->inner) count += occurrences(term->inner, index + (term->kind == TERM_LAM));
  EACH (item, term->bag) count += occurrences(*item, index);
  return count;
}

// Adds `by` to the indices from `from` up.
static const Resource *shift(Resources *resources, const Resource *term, uint32_t from, int by) {
  if (term->kind == TERM_VAR && term->index >= from)
    return resource_var(resources, term->index + (uint32_t)by);
  if (term->kind == TERM_LAM)
    return resource_lam(resources, shift(resources, term->inner, from + 1, by));
  if (term->kind != TERM_APP) return term;
  Bag bag = {0};
  EACH (item, term->bag) PUSH(resources->arena, bag, shift(resources, *item, from, by));
  const Resource *shifted = resource_app(resources, shift(resources, term->inner, from, by), bag);
  arena_release(resources->arena, bag.items);
  return shifted;
}

// The term with the `which`-th occurrence of x replaced by u. Counts `which` down as it passes
// them.
static const Resource *replace_one(Resources *resources, const Resource *term, uint32_t x,
                                   const Resource *u, size_t *which) {
  size_t inside = occurrences(term, x);
  if (*which >= inside) {
    *which -= inside;
    return term;
  }
  if (term->kind == TERM_VAR) {
    *which = SIZE_MAX;
    return shift(resources, u, 0, (int)x + 1);
  }
  const Resource *inner =
      replace_one(resources, term->inner, x + (term->kind == TERM_LAM), u, which);
  if (term->kind == TERM_LAM) return resource_lam(resources, inner);
  Bag bag = {0};
  EACH (item, term->bag) PUSH(resources->arena, bag, replace_one(resources, *item, x, u, which));
  const Resource *replaced = resource_app(resources, inner, bag);
  arena_release(resources->arena, bag.items);
  return replaced;
}

// ∂ₓ(s, t1…tn) = ∂/∂x(… ∂s/∂x·t1 …)·tn, or 0 unless x occurs exactly n times.
static Combination linear_substitution(Resources *resources, const Resource *body, Bag bag) {
  Sum current = sum_new(resources);
  if (occurrences(body, 0) == bag.count) add(&current, body, NULL, NULL);
  for (size_t given = 0; given < bag.count; given++) {
    Sum next = sum_new(resources);
    EACH (summand, current.summands)
      for (size_t i = 0; i < bag.count - given; i++)
        add(&next, replace_one(resources, summand->term, 0, bag.items[given], &(size_t){i}),
            summand->coefficient, NULL);
    current = next;
  }
  EACH (summand, current.summands) summand->term = shift(resources, summand->term, 1, -1);
  return current.summands;
}

// Adds the head applied to the normal forms of the bag's terms, from the `done`-th on.
static void add_neutral(Sum *sum, const Resource *head, Bag bag, size_t done,
                        mpq_srcptr coefficient) {
  Resources *resources = sum->resources;
  if (done == bag.count) {
    add(sum, resource_app(resources, head, bag), coefficient, NULL);
    return;
  }
  const Resource *original = bag.items[done];
  mpq_ptr product = rational_new(resources->rationals);
  EACH (normal, resource_normal_form(resources, original)) {
    bag.items[done] = normal->term;
    mpq_mul(product, coefficient, normal->coefficient);
    add_neutral(sum, head, bag, done + 1, product);
  }
  bag.items[done] = original;
  rational_free(resources->rationals, product);
}

static void add_application(Sum *sum, Summand function, Bag bag) {
  Resources *resources = sum->resources;
  if (function.term->kind != TERM_LAM) {
    bag.items = arena_copy(resources->arena, bag.items, bag.count, sizeof *bag.items);
    add_neutral(sum, function.term, bag, 0, function.coefficient);
    return;
  }
  EACH (reduct, linear_substitution(resources, function.term->inner, bag)) {
    mpq_mul(reduct->coefficient, reduct->coefficient, function.coefficient);
    EACH (normal, resource_normal_form(resources, reduct->term))
      add(sum, normal->term, normal->coefficient, reduct->coefficient);
  }
}

Combination resource_normal_form(Resources *resources, const Resource *term) {
  const Combination *known = map_pointer_get(&resources->normal_forms, term);
  if (known) return *known;
  Sum sum = sum_new(resources);
  if (!term->inner) {
    add(&sum, term, NULL, NULL);
  } else {
    EACH (inner, resource_normal_form(resources, term->inner)) {
      if (term->kind == TERM_LAM)
        add(&sum, resource_lam(resources, inner->term), inner->coefficient, NULL);
      else
        add_application(&sum, *inner, term->bag);
    }
  }
  *map_pointer_slot(&resources->normal_forms, term) =
      arena_copy(resources->arena, &sum.summands, 1, sizeof sum.summands);
  return sum.summands;
}
