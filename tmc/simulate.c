#include "tmc/cli/command.h"
#include "tmc/cli/inputs.h"
#include "tmc/cli/output.h"
#include "tmc/cli/progress.h"
#include "tmc/reports/chances.h"
#include "tmc/reports/summary.h"

static Status simulate_all_paths(const Invocation *invocation, Subject subject,
                                 const CheckOptions *options, Progress *progress) {
  SimulatedChances tm = simulate_chances(invocation->arena, subject.machine, subject.word, options);
  progress_clear(progress);
  Text out = {.arena = invocation->arena};
  if (option_given(invocation, OPTION_JSON))
    json_write(&out, json_of_simulated_chances(invocation->arena, &tm));
  else
    summarise_simulated_chances(&out, &tm);
  write_result(invocation, &out);
  if (equal(tm.chances.undecided, "0")) return STATUS_OK;
  warn_undecided(invocation, options->max_steps, "step");
  return STATUS_LIMIT;
}

static Status run(Invocation *invocation) {
  Arena *arena = invocation->arena;
  Subject subject = load_subject(invocation);
  CheckOptions options = check_options(invocation, subject.machine, &space_kam);
  Progress *progress = progress_start(arena, "simulating");
  options.run.pulse = progress_pulse(progress);
  if (subject.machine->is_probabilistic && !option_given(invocation, OPTION_SAMPLE))
    return simulate_all_paths(invocation, subject, &options, progress);
  const Simulator *simulator = simulate(arena, subject.machine, subject.word, &options);
  progress_clear(progress);

  Text out = {.arena = arena};
  if (option_given(invocation, OPTION_JSON))
    json_write(&out, json_of_simulation(arena, simulator));
  else
    summarise_simulation(&out, simulator);
  write_result(invocation, &out);
  if (simulator_verdict(simulator) != VERDICT_UNKNOWN) return STATUS_OK;
  warn_limit(invocation, options.max_steps, "step", OPTION_MAX_STEPS);
  return STATUS_LIMIT;
}

const Command simulate_command = {
    .name = "simulate",
    .operands = "SPEC [WORD]",
    .most_operands = 2,
    .summary = "run a machine on the direct simulator alone",
    .options = SPEC_OPTIONS | CHANCE_OPTIONS | TAKES(INPUT_FILE) | TAKES(MAX_STEPS) | TAKES(JSON) |
               TAKES(OUTPUT),
    .details = "Runs the machine directly, with no λ-term, and shows its result, steps, cells and "
               "final work tapes.",
    .examples = "tmc simulate parity 0110",
    .run = run,
};
