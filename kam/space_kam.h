// The Space KAM of Fig. 2. This is the `reference` engine.
#pragma once

#include "kam/closure.h"
#include "kam/machines/machines.h"

#define SPACE_KAM_RULES(X)                                                                         \
  X(SEA_V, "sea_v", false)    /* push the closure that a variable argument names */                \
  X(SEA_NV, "sea_nv", false)  /* push any other argument, with the entries it needs */             \
  X(BETA_W, "beta_w", true)   /* drop an argument that is not used */                              \
  X(BETA_NW, "beta_nw", true) /* bind an argument that is used */                                  \
  X(SUB, "sub", false)        /* enter the closure that the active variable names */

enum { SPACE_KAM_RULES(RULE_ENUMERATOR) SPACE_KAM_RULE_COUNT };

typedef struct {
  Heap heap;
  Closure *active; // (t, e)
  Closures stack;  // π, with its first entry last
  Space stack_size;
} SpaceKam;

// Takes over the caller's reference.
void space_kam_push(SpaceKam *kam, Closure *closure);
// Hands its reference to the caller.
Closure *space_kam_pop(SpaceKam *kam);
// Releases the whole state. The caller then sets `active`.
void space_kam_clear(SpaceKam *kam);

void *space_kam_start(Arena *arena, const Program *program);
bool space_kam_is_final(const void *state);
unsigned space_kam_step(void *state);
const Term *space_kam_active_term(const void *state);
const Term *space_kam_result(void *state);
void space_kam_describe(const void *state, const Notation *notation, Text *cells);

extern const AbstractMachine skipping_kam;

// All of the machine but its name and its measure.
#define SPACE_KAM_TRANSITIONS                                                                      \
  .rules = {SPACE_KAM_RULES(RULE_ENTRY)}, .columns = {"Term", "Env", "Stack"},                     \
  .start = space_kam_start, .is_final = space_kam_is_final, .step = space_kam_step,                \
  .active_term = space_kam_active_term, .result = space_kam_result, .describe = space_kam_describe
