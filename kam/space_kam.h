// The Space KAM of Fig. 2. This is the `reference` engine.
#pragma once

#include "kam/abstract_machine.h"
#include "kam/closure.h"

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

extern const AbstractMachine space_kam;

// Takes over the caller's reference.
void space_kam_push(SpaceKam *kam, Closure *closure);
