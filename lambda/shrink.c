// Each subterm has a list of candidates. An application tries all pairs of its parts' candidates,
// and the contraction of each pair that is a redex, and keeps the shortest few.
#include "lambda/shrink.h"

#include "lambda/free.h"
#include "lambda/substitute.h"
#include "lambda/walk.h"
#include "support/diagnostic.h"
#include "support/limits.h"

enum {
  MOST_CANDIDATES = 57,
  SLACK_BITS = 2, // by which a candidate may exceed the best
  DETOURS = 1     // contractions on the way that may fail to shorten the term
};

typedef struct {
  TermStore *store;
  Arena *arena;
  const char *name; // of every binder, so that α-equivalent terms are one
  Map bits, candidates[DETOURS + 1];
  size_t depth, effort;
} Shrinker;

static void descend(Shrinker *shrinker) {
  if (++shrinker->depth > MAX_SHRINK_DEPTH || ++shrinker->effort > MAX_SHRINK_EFFORT)
    fail(shrinker->arena, STATUS_LIMIT, NOWHERE,
         "shrinking limit: the search may go %s levels deep, and look at %s terms",
         grouped(shrinker->arena, MAX_SHRINK_DEPTH), grouped(shrinker->arena, MAX_SHRINK_EFFORT));
}

static size_t bits_of(Shrinker *shrinker, const Term *term) {
  if (term->kind == TERM_VAR) return term->reach + 1;
  size_t bits = unbox_index(map_pointer_get(&shrinker->bits, term));
  if (bits != NOT_FOUND) return bits;
  descend(shrinker);
  bits = 2 + bits_of(shrinker, term->left) +
         (term->kind == TERM_APP ? bits_of(shrinker, term->argument) : 0);
  shrinker->depth--;
  bits = MIN(bits, SIZE_MAX / 4);
  *map_pointer_slot(&shrinker->bits, term) = box_index(bits);
  return bits;
}

// λ. body, or f if that is λx. f x.
static const Term *abstraction_of(const Shrinker *shrinker, const Term *body) {
  bool is_eta = body->kind == TERM_APP && body->argument->kind == TERM_VAR &&
                !term_index(body->argument) &&
                !free_set_holds(free_set(shrinker->store, body->function), 0);
  return is_eta ? term_substitute(shrinker->store, body->function, body->argument)
                : term_lam(shrinker->store, shrinker->name, body);
}

// The shortest first, and equals in the order that they were found, without repeats side by side.
static Terms best_of(Shrinker *shrinker, Terms found) {
  size_t least = SIZE_MAX;
  EACH (term, found) least = MIN(least, bits_of(shrinker, *term));
  Terms best = {0};
  for (size_t extra = 0; extra <= SLACK_BITS; extra++)
    EACH (term, found)
      if (bits_of(shrinker, *term) == least + extra && best.count < MOST_CANDIDATES &&
          (!best.count || TOP(best) != *term))
        PUSH(shrinker->arena, best, *term);
  arena_release(shrinker->arena, (void *)found.items);
  return best;
}

static Terms candidates_of(Shrinker *shrinker, const Term *term, size_t detours);

static void try_pair(Shrinker *shrinker, Terms *found, const Term *function, const Term *argument,
                     size_t detours) {
  const Term *pair = term_app(shrinker->store, function, argument);
  bool is_redex = function->kind == TERM_LAM;
  if (!is_redex || binder_is_used(shrinker->store, function)) PUSH(shrinker->arena, *found, pair);
  if (!is_redex) return;
  const Term *contracted = term_substitute(shrinker->store, function->body, argument);
  bool is_detour = bits_of(shrinker, contracted) >= bits_of(shrinker, pair);
  if (is_detour && !detours) return;
  EACH (term, candidates_of(shrinker, contracted, detours - is_detour))
    PUSH(shrinker->arena, *found, *term);
}

static Terms candidates_of(Shrinker *shrinker, const Term *term, size_t detours) {
  const Terms *known = map_pointer_get(&shrinker->candidates[detours], term);
  if (known) return *known;
  descend(shrinker);
  Terms found = {0};
  if (term->kind == TERM_APP) {
    Terms arguments = candidates_of(shrinker, term->argument, detours);
    EACH (function, candidates_of(shrinker, term->function, detours))
      EACH (argument, arguments) try_pair(shrinker, &found, *function, *argument, detours);
    found = best_of(shrinker, found);
  } else if (term->kind == TERM_LAM) {
    EACH (body, candidates_of(shrinker, term->body, detours))
      PUSH(shrinker->arena, found, abstraction_of(shrinker, *body));
  } else {
    PUSH(shrinker->arena, found, term);
  }
  shrinker->depth--;
  *map_pointer_slot(&shrinker->candidates[detours], term) =
      arena_copy(shrinker->arena, &found, 1, sizeof found);
  return found;
}

const Term *term_shrink(TermStore *store, const Term *term) {
  Arena *scratch = arena_child(store->arena);
  Shrinker shrinker = {store, scratch, store_name(store, "x", 1), .bits.arena = scratch};
  for (size_t i = 0; i <= DETOURS; i++) shrinker.candidates[i].arena = scratch;
  Terms best = candidates_of(&shrinker, term_nameless(store, term), DETOURS);
  if (best.count) term = best.items[0];
  arena_free(scratch);
  return term;
}
