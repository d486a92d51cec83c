#include "analysis/verification/simulation.h"

#include "tm/distribution.h"

enum { STEPS_A_BEAT = 1 << 22 };

static void follow_one_path(Simulation *simulation, Simulator *simulator,
                            const CheckOptions *options) {
  const Machine *machine = simulator->machine;
  simulator->random.state = options->seed;
  uint64_t limit = step_limit(machine, simulator->word, options);
  for (bool loops = false;
       !loops && simulator->steps < limit && simulator_verdict(simulator) == VERDICT_UNKNOWN;) {
    uint64_t pause = MIN(simulator->steps + STEPS_A_BEAT, limit);
    if (options->stops_at_loop && !machine->is_probabilistic)
      loops = run_unless_looping(simulator, pause);
    else
      simulator_run(simulator, pause);
    pulse_beat(options->run.pulse, (Position){0, simulator->steps});
  }
  const Rule *next = machine->import ? simulator_next_rule(simulator) : NULL;
  if (next && is_final_state(machine, next->action.next)) simulator_run(simulator, limit + 1);
  simulation->chances = certainly(simulator_verdict(simulator));
  simulation->steps = simulator->steps;
  simulation->cells = simulator_cells(simulator);
  simulation->path = simulator;
  if (!is_decided(simulation->chances) && !machine->is_probabilistic)
    simulation->loop = find_loop(simulator);
}

static void beat(void *pulse, uint64_t steps) {
  pulse_beat(*(const Pulse *)pulse, (Position){0, steps});
}

static void follow_all_paths(Simulation *simulation, Simulator *simulator,
                             const CheckOptions *options) {
  Arena *arena = simulator->arena, *scratch = arena_child(arena);
  Distribution *distribution = distribution_new(scratch, simulator, options->max_states);
  distribution->beat = beat;
  distribution->beat_data = (void *)&options->run.pulse;
  distribution_run(distribution, options->max_steps);
  simulation->chances =
      (Chances){rational_text(arena, distribution_of(distribution, VERDICT_ACCEPT)),
                rational_text(arena, distribution_of(distribution, VERDICT_REJECT)),
                rational_text(arena, distribution_of(distribution, VERDICT_UNKNOWN))};
  simulation->steps = distribution->steps;
  simulation->cells = distribution->cells;
  arena_free(scratch);
}

Simulation simulate(Arena *arena, const Machine *machine, Word word, const CheckOptions *options) {
  Simulator *simulator = simulator_new(arena, machine, word);
  Simulation simulation = {machine, word, .rule_uses = simulator->rule_uses};
  if (follows_all_paths(machine, options))
    follow_all_paths(&simulation, simulator, options);
  else
    follow_one_path(&simulation, simulator, options);
  simulation.input_read = MIN(simulator->furthest_input_position, word.length);
  return simulation;
}
