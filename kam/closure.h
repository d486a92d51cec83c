// Closures (t, e) with dom(e) = fv(t), as Lemma 5.1 has them, and their cost.
//
// They are shared and reference-counted, but each carries the size that it would have unshared.
// That is the Shared Space KAM of §8, which gives the Space KAM's figures at a small cost a step:
//
//   closures(t,e) = 1 + Σ closures(e(x))        bits(t,e) = width(t)·(1 + |e|) + Σ bits(e(x))
#pragma once

#include "kam/program.h"
#include "kam/space.h"
#include "lambda/free.h"
#include "support/pool.h"

typedef struct Closure Closure;
struct Closure {
  const Term *term;
  union {
    size_t references;
    Closure *next_dead;
  };
  Space size;
  Closure *env[]; // in the order of the term's free set
};

typedef VECTOR(Closure *) Closures;

typedef struct {
  const Program *program;
  Pool pool;
  uint64_t live_closures, live_entries, live_code_bits; // with each closure counted once
} Heap;

// The next four return a reference for the caller to release. Their arguments stay the caller's.
Closure *closure_new(Heap *heap, const Term *term, Closure *const *env);
// (t, e|t), for a subterm t that lies under no further binder of (_, e).
Closure *closure_restrict(Heap *heap, const Term *subterm, const Closure *outer);
// (t, [x←c]·e), from (λx.t, e) and c. If x does not occur in t, then (t, e).
Closure *closure_bind(Heap *heap, const Closure *abstraction, Closure *argument);
Closure *closure_retain(Closure *closure);
void closure_release(Heap *heap, Closure *closure);

static inline uint32_t closure_env_size(const Closure *closure) {
  return closure->term->free->count;
}

// e(x)
static inline Closure *closure_lookup(const Closure *closure, uint32_t index) {
  return closure->env[free_set_position(closure->term->free, index)];
}

// The closed term that the closure stands for.
const Term *closure_decode(TermStore *store, const Closure *closure);
