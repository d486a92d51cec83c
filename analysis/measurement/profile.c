// The first pass finds the window in which the bits peak, the second the step, and the third the
// transition. Only that last step has to run one transition at a time.
#include "analysis/measurement/profile.h"

enum { MOST_WINDOWS = 400 };

static Position after_steps(uint64_t steps) { return (Position){UINT64_MAX, steps + 1}; }

// Returns the highest bits, and the steps before the window that has them.
static uint64_t trace_timeline(Profile *profile, Arena *arena, Run *run, Simulator *simulator,
                               uint64_t steps, uint64_t *before_peak) {
  uint64_t windows = MAX(MIN(steps, MOST_WINDOWS), 1), highest = 0;
  for (uint64_t i = 1, previous = 0; i <= windows; i++) {
    uint64_t step = steps / windows * i + steps % windows * i / windows;
    simulator_run(simulator, step);
    run_until(run, simulator_verdict(simulator) == VERDICT_UNKNOWN ? after_steps(step) : NO_LIMIT);
    Space peak = run->figures.peak;
    PUSH(arena, profile->timeline,
         {step, simulator_cells(simulator), peak.closures.small, peak.bits.small});
    if (peak.bits.small > highest) highest = peak.bits.small, *before_peak = previous;
    previous = step;
    run_restart_peaks(run);
  }
  return highest;
}

Profile *profile_run(Arena *arena, const Encoding *encoding, Word word, uint64_t steps,
                     const CheckOptions *options) {
  Profile *profile = NEW(arena, Profile);
  profile->word = word;
  Program program = encoding_program(encoding, word, !options->shared_address_space);
  Arena *scratch = arena_child(arena);
  uint64_t step = 0;
  uint64_t bits = trace_timeline(profile, arena, run_start(scratch, &program, options->run),
                                 simulator_new(scratch, encoding->machine, word), steps, &step);

  Run *run = run_start(scratch, &program, options->run);
  while (!run_until(run, after_steps(step + 1)) && run->figures.peak.bits.small < bits) step++;
  profile->peak_step = step;

  run = run_start(scratch, &program, options->run);
  if (step) run_until(run, after_steps(step));
  run_leave_fast_engine(run);
  while (run->figures.peak.bits.small < bits)
    run_until(run, (Position){run->figures.position.transitions + 1, UINT64_MAX});
  profile->peak = split_state(scratch, encoding, run_space_kam(run));
  arena_free(scratch);
  return profile;
}
