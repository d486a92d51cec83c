#include "analysis/verification/simulation.h"

#include "support/diagnostic.h"
#include "tm/distribution.h"
#include "tm/output.h"

enum { STEPS_A_BEAT = 1 << 22, FIRST_LOOK_FOR_FAULTS = 1024 };

static void collect_output(Simulation *simulation, Simulator *simulator, uint64_t max_steps,
                           const CheckOptions *options) {
  OutputReader reader = {.simulator = simulator};
  for (Symbol symbol; (symbol = read_output(&reader, max_steps)) != NO_SYMBOL;) {
    output_add(simulator->arena, &simulation->output, symbol, options->most_kept_output);
    if (options->sink.put)
      options->sink.put(options->sink.data, simulator->machine->output.names.items[symbol]);
  }
}

static bool finds_fault(Simulation *simulation) {
  const FaultState *reached = fault_reached(simulation->machine, simulation->rule_uses);
  if (!reached) return false;
  simulation->fault = reached->fault;
  simulation->chances = faulting();
  return true;
}

// A fault is a state that the machine stays in, so the steps made there are taken back.
static void end_at_fault(Simulation *simulation, Simulator *simulator) {
  simulator->steps -=
      simulator->rule_uses[fault_reached(simulator->machine, simulator->rule_uses)->rule];
  simulation->steps = simulator->steps;
}

static void follow_one_path(Simulation *simulation, Simulator *simulator,
                            const CheckOptions *options) {
  const Machine *machine = simulator->machine;
  simulator->random.state = options->seed;
  uint64_t limit = step_limit(machine, simulator->word, options);
  for (bool loops = false;
       !loops && simulator->steps < limit && simulator_verdict(simulator) == VERDICT_UNKNOWN;) {
    uint64_t stride = machine->listing ? simulator->steps + FIRST_LOOK_FOR_FAULTS : STEPS_A_BEAT,
             pause = MIN(simulator->steps + MIN(stride, STEPS_A_BEAT), limit);
    if (machine->has_output)
      collect_output(simulation, simulator, pause, options);
    else if (options->stops_at_loop && !machine->branching)
      loops = run_unless_looping(simulator, pause);
    else
      simulator_run(simulator, pause);
    pulse_beat(options->run.pulse, (Position){0, simulator->steps});
    if (fault_reached(machine, simulator->rule_uses)) break;
  }
  const Rule *next = machine->import ? simulator_next_rule(simulator) : NULL;
  if (next && is_final_state(machine, next->action.next)) simulator_run(simulator, limit + 1);
  simulation->chances = certainly(simulator_verdict(simulator));
  simulation->steps = simulator->steps;
  simulation->cells = simulator_cells(simulator);
  simulation->path = simulation->shown = simulator;
  if (finds_fault(simulation))
    end_at_fault(simulation, simulator);
  else if (!is_decided(simulation->chances) && !machine->branching)
    simulation->loop = find_loop(simulator);
}

static void beat(void *pulse, uint64_t steps) {
  pulse_beat(*(const Pulse *)pulse, (Position){0, steps});
}

// Weights would circle in a fault's state up to the step limit, so a search comes first.
static bool some_path_faults(Simulation *simulation, Simulator *simulator,
                             const CheckOptions *options) {
  Arena *scratch = arena_child(simulator->arena);
  Simulator *searcher = simulator_copy(scratch, simulator);
  Distribution *search = distribution_new(scratch, searcher, options->max_states);
  distribution_search(search, options->max_steps);
  bool faults = fault_reached(simulator->machine, searcher->rule_uses);
  if (faults) {
    memcpy(simulator->rule_uses, searcher->rule_uses,
           simulator->machine->rule_count * sizeof *searcher->rule_uses);
    simulation->steps = search->steps;
    simulation->cells = search->cells;
  }
  arena_free(scratch);
  return faults;
}

static void follow_all_paths(Simulation *simulation, Simulator *simulator,
                             const CheckOptions *options) {
  const Machine *machine = simulator->machine;
  if (machine->listing && machine->branching == CHOOSES &&
      some_path_faults(simulation, simulator, options))
    return;
  Arena *arena = simulator->arena, *scratch = arena_child(arena);
  Distribution *distribution = distribution_new(scratch, simulator, options->max_states);
  distribution->beat = beat;
  distribution->beat_data = (void *)&options->run.pulse;
  if (simulator->machine->branching == GUESSES) {
    distribution_search(distribution, step_limit(simulator->machine, simulator->word, options));
    simulation->chances = certainly(search_verdict(distribution));
    simulation->witness = search_witness(arena, distribution);
    simulation->is_full = distribution->is_full && !is_decided(simulation->chances);
  } else {
    distribution_run(distribution, options->max_steps);
    simulation->chances = (Chances){
        rational_text(arena, distribution_of(distribution, VERDICT_ACCEPT)),
        rational_text(arena, distribution_of(distribution, VERDICT_REJECT)),
        .undecided = rational_text(arena, distribution_of(distribution, VERDICT_UNKNOWN))};
  }
  simulation->steps = distribution->steps;
  simulation->cells = distribution->cells;
  arena_free(scratch);
}

// The path that accepts, or the only one. Otherwise there is none to speak of.
static const Simulator *deciding_path(Arena *arena, const Simulation *simulation) {
  Simulator *simulator = simulator_new(arena, simulation->machine, simulation->word);
  simulator->script = simulation->witness;
  if (has_witness(simulation))
    simulator_run(simulator, UINT64_MAX);
  else if (simulator_run_plainly(simulator, simulation->steps))
    return NULL;
  return simulator;
}

static void check_cells(Arena *arena, const Simulation *simulation) {
  uint64_t most = log_bound_at(simulation->machine->listing->cells, simulation->word.length);
  if (simulation->cells > most)
    fail(arena, STATUS_CHECK_FAILED, NOWHERE,
         "the program's machine took %s, past its bound of %s; this is a bug in tmc",
         counted(arena, simulation->cells, "work cell"), grouped(arena, most));
}

Simulation simulate(Arena *arena, const Machine *machine, Word word, const CheckOptions *options) {
  Simulator *simulator = simulator_new(arena, machine, word);
  Simulation simulation = {machine, word, .rule_uses = simulator->rule_uses};
  if (follows_all_paths(machine, options))
    follow_all_paths(&simulation, simulator, options);
  else
    follow_one_path(&simulation, simulator, options);
  if (!simulation.path && !has_witness(&simulation)) finds_fault(&simulation);
  if (machine->listing) check_cells(arena, &simulation);
  if (machine->import && !simulation.path) simulation.shown = deciding_path(arena, &simulation);
  simulation.input_read = MIN(simulator->furthest_input_position, word.length);
  return simulation;
}

bool report_fault(Arena *arena, const Simulation *simulation) {
  Fault fault = simulation->fault;
  if (fault.cause)
    error_at(arena, fault.place, "%s",
             fault_message(arena, simulation->machine, fault, simulation->word));
  return fault.cause;
}

const char *choices_text(Arena *arena, Choices choices) {
  Text text = {.arena = arena};
  EACH (choice, choices) text_format(&text, text.count ? ",%u" : "%u", *choice);
  return text_string(&text);
}
