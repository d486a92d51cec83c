#include "analysis/verification/run_json.h"
#include "tmc/cli/batch.h"
#include "tmc/cli/command.h"
#include "tmc/cli/inputs.h"
#include "tmc/cli/output.h"
#include "tmc/cli/output_tape.h"
#include "tmc/cli/progress.h"
#include "tmc/reports/summary.h"

static Status simulate_list(const Invocation *invocation) {
  WordList list = load_word_list(invocation);
  CheckOptions options = check_options(invocation, list.machine, &space_kam);
  return run_batch(invocation, list, NULL, (RunSettings){&options, 1, 1});
}

static Status run(Invocation *invocation) {
  if (option_given(invocation, OPTION_INPUTS)) return simulate_list(invocation);
  Arena *arena = invocation->arena;
  Subject subject = load_subject(invocation);
  warn_before_running(invocation, subject.machine);
  CheckOptions options = check_options(invocation, subject.machine, &space_kam);
  Progress *progress = progress_start(arena, "simulating");
  options.run.pulse = progress_pulse(progress);
  OutputTape *tape = output_tape_start(invocation, subject.machine, &options);
  Simulation simulation = simulate(arena, subject.machine, subject.word, &options);
  output_tape_finish(tape);
  progress_clear(progress);

  Text out = {.arena = arena};
  if (option_given(invocation, OPTION_JSON))
    json_write(&out, json_of_simulation(arena, &simulation));
  else
    summarise_simulation(&out, &simulation);
  write_result(invocation, &out);
  if (report_fault(arena, &simulation)) return STATUS_CHECK_FAILED;
  if (is_decided(simulation.chances)) return STATUS_OK;
  warn_unknown(invocation, &simulation, options.max_steps);
  return STATUS_LIMIT;
}

const Command simulate_command = {
    .name = "simulate",
    .operands = "SPEC [WORD]",
    .most_operands = 2,
    .summary = "run a machine on the direct simulator alone",
    .options = SPEC_OPTIONS | CHANCE_OPTIONS | TAKES(INPUT_FILE) | TAKES(INPUTS) |
               TAKES(OUTPUT_TAPE) | TAKES(MAX_STEPS) | TAKES(JSON) | TAKES(OUTPUT),
    .details = "Runs the machine directly, with no λ-term, and shows its result, steps, cells and "
               "final work tapes.",
    .examples = "tmc simulate parity 0110\n"
                "tmc simulate parity --inputs words.txt",
    .run = run,
};
