// The direct simulator on all paths at once. Each configuration has a weight: either a fraction,
// which is its exact probability, or a boolean, which says that some path reaches it.
//
// Equal configurations are one node, and the stretch from one choice to the next is simulated once.
// So the cost follows the number of distinct configurations, and not that of paths.
#pragma once

#include "support/queue.h"
#include "tm/simulator.h"

typedef struct {
  const Configuration *configuration; // equal ones have the same address
  mpq_ptr probability;
} Outcome;

typedef VECTOR(Outcome) Outcomes;

typedef struct {
  Arena *arena;
  Rationals *rationals;
  Simulator *simulator; // each configuration is loaded into this in turn; it counts the rules' uses
  size_t most_nodes, kept_cells;
  Map nodes;
  Queue arrivals; // by round; those of one round at one node merge
  uint64_t round;
  bool rounds_are_steps; // and not choices
  bool has_boolean_weights;
  bool is_full;                                  // a search has met `most_nodes`
  struct PathNode *accepting;                    // the end of the witness that a search has found
  uint64_t simulated_steps, simulated_stretches; // the work done
  uint64_t steps, cells;                         // the most of any path so far
  mpq_ptr accept, reject;                        // of the paths that halted before the limit
  Outcomes at_limit; // all others, those that halt on that very step included
  void (*beat)(void *data, uint64_t steps); // called now and then; may be NULL
  void *beat_data;
} Distribution;

Distribution *distribution_new(Arena *arena, Simulator *start, size_t most_nodes);
// Goes on until every path has halted, or has made `limit` steps in all.
void distribution_run(Distribution *distribution, uint64_t limit);
// The same with boolean weights, for a run that has just started. It goes breadth first, and leaves
// each configuration once, so even paths that loop come to an end. If the machine guesses, it ends
// with the shortest paths that accept.
void distribution_search(Distribution *distribution, uint64_t limit);
// What a search comes to: unknown if it met a limit before any path accepted.
Verdict search_verdict(const Distribution *distribution);
// Of the shortest accepting paths, the one with the earliest choices.
Choices search_witness(Arena *arena, const Distribution *distribution);

// The probability of that verdict so far, where VERDICT_UNKNOWN is that of still running.
mpq_ptr distribution_of(const Distribution *distribution, Verdict verdict);
// The one copy of a configuration on the distribution's word.
const Configuration *distribution_intern(Distribution *distribution,
                                         const Configuration *configuration);
