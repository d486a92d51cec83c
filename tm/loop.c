#include "tm/loop.h"

#include "support/text.h"

enum { FIRST_LOOK = 256, WATCHED_SHARE = 16, STEPS_PAST_THE_LIMIT = 4096, LONG_STRIDE = 65536 };

static bool in_same_configuration(const Simulator *a, const Simulator *b) {
  if (a->state != b->state || a->input_position != b->input_position) return false;
  for (const Tape *x = a->tapes, *y = b->tapes; x < a->tapes + a->machine->tapes.count; x++, y++)
    if (x->head - x->first != y->head - y->first || x->last - x->first != y->last - y->first ||
        memcmp(x->cells + x->first, y->cells + y->first,
               (x->last - x->first + 1) * sizeof(Symbol)) != 0)
      return false;
  return true;
}

// A guess ends a run here: what follows it is another path's business.
static bool run_to_guess(Simulator *simulator, uint64_t max_steps) {
  if (simulator->machine->branching) return simulator_run_plainly(simulator, max_steps);
  simulator_run(simulator, max_steps);
  return false;
}

// The steps that it takes to come back to where it is now, or 0. Visited cells never get fewer, so
// one more ends the search.
static uint64_t steps_to_return(Simulator *simulator, uint64_t max_steps) {
  Arena *scratch = arena_child(simulator->arena);
  const Simulator *start = simulator_copy(scratch, simulator);
  uint64_t cells = simulator_cells(start), period = 0;
  while (!period && simulator->steps < max_steps &&
         simulator_verdict(simulator) == VERDICT_UNKNOWN && simulator_cells(simulator) == cells &&
         !run_to_guess(simulator, simulator->steps + 1))
    if (in_same_configuration(simulator, start)) period = simulator->steps - start->steps;
  arena_free(scratch);
  return period;
}

bool run_unless_looping(Simulator *simulator, uint64_t max_steps) {
  while (!run_to_guess(simulator, MIN(2 * simulator->steps + FIRST_LOOK, max_steps)) &&
         simulator->steps < max_steps && simulator_verdict(simulator) == VERDICT_UNKNOWN)
    if (steps_to_return(simulator,
                        MIN(simulator->steps + simulator->steps / WATCHED_SHARE, max_steps)))
      return true;
  return false;
}

// Two runs that are one period apart meet where the loop begins, and then stay together. This
// moves them on from `from` by strides, and returns the one behind when they have met.
static const Simulator *meeting(Arena *arena, const Simulator *simulator, uint64_t period,
                                uint64_t from, uint64_t stride) {
  Simulator *behind = simulator_restarted(arena, simulator);
  simulator_run(behind, from);
  Simulator *ahead = simulator_copy(arena, behind);
  for (simulator_run(ahead, from + period); !in_same_configuration(behind, ahead);) {
    simulator_run(behind, behind->steps + stride);
    simulator_run(ahead, ahead->steps + stride);
  }
  return behind;
}

Loop find_loop(const Simulator *simulator) {
  Arena *scratch = arena_child(simulator->arena);
  Loop loop = {.period = steps_to_return(simulator_copy(scratch, simulator),
                                         2 * simulator->steps + STEPS_PAST_THE_LIMIT)};
  if (loop.period) {
    uint64_t by = meeting(scratch, simulator, loop.period, 0, LONG_STRIDE)->steps;
    const Simulator *first = meeting(scratch, simulator, loop.period, by - MIN(by, LONG_STRIDE), 1);
    loop.first_step = first->steps;
    loop.state = first->state;
  }
  arena_free(scratch);
  return loop;
}

const char *loop_text(Arena *arena, const Machine *machine, Loop loop) {
  const State *state = &machine->states.items[loop.state];
  return format(arena,
                "loops forever in state '%s'%s: its configuration after step %s repeats every %s",
                abbreviate(arena, state->name, 60), state_origin(arena, state),
                grouped(arena, loop.first_step),
                loop.period == 1 ? "step" : counted(arena, loop.period, "step"));
}
