#include "kam/block/fusion.h"

enum { HOT_RUNS = 1 << 13, FAILURES_TO_JUDGE = 1 << 10, RUNS_A_FAILURE = 3, MOST_TWINS = 12 };

void review_twin(Block *block) {
  const Block *twin = block->twin;
  if (block->guard_count || twin == WANTS_TWIN) return;
  if (!block->twins_made && block->runs >= HOT_RUNS) {
    block->most_guards = MOST_GUARDS;
    block->twin = WANTS_TWIN;
  } else if (twin && twin->failures >= FAILURES_TO_JUDGE &&
             twin->failures * RUNS_A_FAILURE > twin->runs + twin->uncounted_runs) {
    // A twin that hardly ever runs was planned in a rare state, and may do as it is from another.
    block->most_guards = twin->runs * RUNS_A_FAILURE < twin->failures && block->twins_made % 2
                             ? twin->guard_count
                             : twin->failed_guard;
    block->twin = block->most_guards && block->twins_made < MOST_TWINS ? WANTS_TWIN : NULL;
  }
}
