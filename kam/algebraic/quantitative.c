// Both functions follow every path of the algebraic Krivine machine, depth first. Each transition
// but a sum or a scalar uses up one constructor of a resource term (Theorem 5.2), so a path spells
// out a resource term whose size is the path's length.
//
// Rule (27) sums over all ways to split the resource environment between a function and its
// argument. Here that choice is put off until a variable asks: it then takes, in turn, each
// distinct term left in its bag. A series of such choices fixes every split, and the reverse.
#include "kam/algebraic/quantitative.h"

#include "lambda/combination.h"

#include <assert.h>
#include <stdlib.h>

// A closure (N, E) on the stack or in an environment, with the bag that goes with it.
typedef struct Argument Argument;
typedef struct Link {
  Argument *argument;
  const struct Link *next;
} Link;

struct Argument {
  const Term *term;
  const Link *env;
  size_t position; // on the path, of its application
  Bag bag;
  bool *taken;
};

typedef struct {
  const Term *term;
  size_t
      argument_of; // the position of the application whose bag this starts a term of, or NOT_FOUND
} PathStep;

typedef struct {
  Resources *resources;
  size_t most_size;
  PathStep *path;
  bool guided; // by a resource term; if not, the paths make their own
  mpq_ptr total;
  Map found;
  Annotations annotations;
} Walk;

typedef struct {
  const Term *term;
  const Link *env, *stack;
  const Resource *guide;
  size_t length, argument_of;
  mpq_srcptr weight;
} State;

static const Resource *term_of_path(const Walk *walk, size_t length) {
  Resources *resources = walk->resources;
  Arena *scratch = arena_child(resources->arena);
  Bag *bags = NEW_ARRAY(scratch, Bag, length);
  const Resource *term = NULL;
  while (length--) {
    PathStep step = walk->path[length];
    TermKind kind = step.term->kind;
    term = kind == TERM_APP   ? resource_app(resources, term, bags[length])
           : kind == TERM_LAM ? resource_lam(resources, term)
           : kind == TERM_VAR ? resource_var(resources, term_index(step.term))
                              : resource_constant(resources);
    if (step.argument_of != NOT_FOUND) PUSH(scratch, bags[step.argument_of], term);
  }
  arena_free(scratch);
  return term;
}

// (23): c0, with an empty stack, and with every resource used.
static void arrive(Walk *walk, State state) {
  if (walk->guided) {
    if (state.length == walk->most_size) mpq_add(walk->total, walk->total, state.weight);
    return;
  }
  const Resource *term = term_of_path(walk, state.length);
  void **seen = map_pointer_slot(&walk->found, term);
  if (!*seen) PUSH(walk->resources->arena, walk->annotations.terms, term);
  *seen = walk;
}

static void follow(Walk *walk, State state);

// (24)
static void follow_variable(Walk *walk, State state) {
  const Link *binding = state.env;
  for (uint32_t skipped = term_index(state.term); binding && skipped; skipped--)
    binding = binding->next;
  assert(binding); // the term is closed
  Argument *argument = binding->argument;
  State next = {argument->term, argument->env,      state.stack, NULL,
                state.length,   argument->position, state.weight};
  if (!walk->guided) follow(walk, next);
  for (size_t i = 0; i < argument->bag.count; i++) {
    if (argument->taken[i] || argument->bag.items[i] == next.guide) continue;
    next.guide = argument->bag.items[i];
    argument->taken[i] = true;
    follow(walk, next);
    argument->taken[i] = false;
  }
}

// (27)
static void follow_application(Walk *walk, State state, Bag bag) {
  Argument argument = {state.term->argument, state.env, state.length - 1, bag, NULL};
  if (bag.count)
    argument.taken =
        memset(arena_resize(walk->resources->arena, NULL, bag.count), false, bag.count);
  state.term = state.term->function;
  state.stack = &(Link){&argument, state.stack};
  follow(walk, state);
  arena_release(walk->resources->arena, argument.taken);
}

// (26) and (28), for a whole linear combination at once, so that only a path's steps recurse.
static void follow_combination(Walk *walk, State state) {
  Rationals *pool = walk->resources->rationals;
  WeightedTerms summands = summands_of(walk->resources->arena, pool, state.term);
  mpq_srcptr weight = state.weight;
  EACH (summand, summands) {
    mpq_mul(summand->weight, summand->weight, weight);
    state.term = summand->term;
    state.weight = summand->weight;
    follow(walk, state);
    rational_free(pool, summand->weight);
  }
  arena_release(walk->resources->arena, summands.items);
}

// The recursion is a few calls for each step of the path.
static void follow(Walk *walk, State state) {
  const Term *term = state.term;
  const Resource *guide = state.guide;
  resources_spend(walk->resources);
  if (term_is_combination(term)) {
    follow_combination(walk, state);
    return;
  }
  if (guide &&
      (guide->kind != term->kind || (term->kind == TERM_VAR && guide->index != term_index(term))))
    return; // (29)
  if (state.length == walk->most_size) {
    walk->annotations.complete = false;
    return;
  }
  walk->path[state.length++] = (PathStep){term, state.argument_of};
  state.argument_of = NOT_FOUND;
  state.guide = guide ? guide->inner : NULL;
  if (term->kind == TERM_VAR) follow_variable(walk, state);
  if (term->kind == TERM_APP) follow_application(walk, state, guide ? guide->bag : (Bag){0});
  if (term->kind == TERM_CONSTANT && !state.stack) arrive(walk, state);
  if (term->kind == TERM_LAM && state.stack) // (25)
    follow(walk, (State){term->body, &(Link){state.stack->argument, state.env}, state.stack->next,
                         state.guide, state.length, NOT_FOUND, state.weight});
}

static Walk walk_all(Resources *resources, const Term *algebraic, const Resource *guide,
                     size_t most_size) {
  Walk walk = {resources,
               most_size,
               arena_resize(resources->arena, NULL, most_size * sizeof(PathStep)),
               guide,
               rational_new(resources->rationals),
               {.arena = resources->arena},
               {.complete = true}};
  follow(&walk, (State){.term = algebraic,
                        .guide = guide,
                        .argument_of = NOT_FOUND,
                        .weight = rational_constant(resources->rationals, "1")});
  arena_release(resources->arena, walk.path);
  return walk;
}

mpq_ptr quantitative_coefficient(Resources *resources, const Term *algebraic,
                                 const Resource *term) {
  return walk_all(resources, algebraic, term, term->size).total;
}

static int smallest_first(const void *a, const void *b) {
  const Resource *x = *(const Resource *const *)a, *y = *(const Resource *const *)b;
  if (x->size != y->size) return x->size < y->size ? -1 : 1;
  return (x->id > y->id) - (x->id < y->id);
}

Annotations find_annotations(Resources *resources, const Term *algebraic, size_t most_size) {
  Annotations annotations = walk_all(resources, algebraic, NULL, most_size).annotations;
  if (annotations.terms.count)
    qsort(annotations.terms.items, annotations.terms.count, sizeof(Resource *), smallest_first);
  return annotations;
}
