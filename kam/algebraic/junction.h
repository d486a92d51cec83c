// The distinct states in which an algebraic run has forked or stopped. Equal states are one
// junction, so the way from each to the next is run only once.
#pragma once

#include "kam/figures.h"
#include "kam/space_kam.h"
#include "lambda/combination.h"

typedef struct Junction Junction;

// One summand of a junction's active term, or the whole of it if that is no sum.
typedef struct {
  WeightedTerm summand;
  Junction *end; // the sum or the result that it runs to; NULL until that is known
  Position length;
  uint64_t beta;
  Space peak;
} Way;

struct Junction {
  Closure *active;
  Closures stack;
  VECTOR(Way) ways;
  bool has_ways, is_reached; // the latter by a search
  size_t result;             // its place among the run's results, or NOT_FOUND
  struct Branch *here;       // the branch that others arriving at the same time merge into
};

typedef struct {
  Heap *heap;
  Map closures, is_canonical, junctions;
} Junctions;

void junctions_init(Junctions *junctions, Heap *heap);
// The junction for the machine's state, which stays the machine's.
Junction *junction_at(Junctions *junctions, const SpaceKam *kam);
