// The algebraic Krivine machine, on the Space KAM's states. It adds three rules, which take no
// step:
//
//   K(α M, e, π) = α·K(M, e, π)
//   K(M + N, e, π) = K(M, e|M, π) + K(N, e|N, π)
//   K(0, e, π) = 0
//
// So a run is a set of weighted branches. Those that reach one junction at the same time merge.
// Time is visits if the program watches a term, and otherwise transitions. The weights are
// fractions, or in a search booleans, which say only that some branch comes to a junction.
#pragma once

#include "kam/algebraic/calls.h"
#include "kam/algebraic/junction.h"
#include "support/queue.h"

typedef struct Branch {
  Junction *at;
  mpq_ptr weight;
  Position position;    // the furthest of the paths that have merged into it
  uint64_t beta, forks; // likewise
  // In a search, the way that it comes by. Its peaks count only once the branch has arrived.
  const Junction *from;
  const Way *way;
  uint64_t departure;
} Branch;

typedef VECTOR(Branch *) Branches;

typedef struct {
  Arena *arena;
  Program program;
  Rationals *rationals;
  size_t most_junctions;
  Pulse pulse;
  uint64_t work; // transitions made, and branches moved
  SpaceKam *kam; // each way is run on this
  Calls calls;
  Junctions junctions;
  Queue waiting;
  bool ignores_time; // branches wait their turn by forks instead
  bool has_boolean_weights;
  size_t sums_reached;   // by a search; they alone count against `most_junctions`
  Branches stopped;      // at the limit
  WeightedTerms results; // distinct up to α
  Map result_positions;  // by nameless term
  Figures figures; // of the longest branch, with the peaks of all; there are no counts by rule
  uint64_t beta;
} AlgebraicRun;

AlgebraicRun *algebraic_start(Arena *arena, const Program *program, size_t most_junctions,
                              Pulse pulse);
// Until every branch has ended, or is among `stopped`.
void algebraic_run_until(AlgebraicRun *run, Position limit);
// The same, and faster, for a run that has just started and will not be continued.
void algebraic_run(AlgebraicRun *run, Position limit);
// With boolean weights, for a run that has just started and watches a term. It goes by visits and
// leaves each junction once, until a result is α-equivalent to the goal.
typedef enum { SEARCH_FINDS_GOAL, SEARCH_ENDS, SEARCH_MEETS_LIMIT, SEARCH_IS_FULL } SearchOutcome;
SearchOutcome algebraic_search(AlgebraicRun *run, const Term *goal, Position limit);
// The weight of the stopped branches.
mpq_ptr algebraic_undecided(const AlgebraicRun *run);

// sampling.c: follows one branch of each sum, chosen by weight with the program's seed. The weights
// of a sum must add up to 1.
extern const AbstractMachine sampling_kam;
