#include "tmc/cli/command.h"
#include "tmc/cli/inputs.h"
#include "tmc/cli/output.h"
#include "tmc/cli/progress.h"
#include "tmc/reports/json.h"
#include "tmc/reports/summary.h"

static Status run(Invocation *invocation) {
  Arena *arena = invocation->arena;
  Subject subject = load_subject(invocation);
  CheckOptions options = check_options(invocation, subject.machine);
  Progress *progress = progress_start(arena, "running");
  options.run.pulse = progress_pulse(progress);
  CrossCheck check =
      cross_check(arena, encode_machine(arena, subject.machine), subject.word, &options);
  progress_clear(progress);

  Text out = {.arena = arena};
  if (option_given(invocation, OPTION_JSON))
    json_write(&out, json_of_cross_check(arena, &check));
  else
    summarise_cross_check(&out, &check);
  write_result(invocation, &out);
  Status status = cross_check_status(&check);
  if (status == STATUS_LIMIT) warn_step_limit(invocation, options.max_steps, "step");
  return status;
}

const Command run_command = {
    .name = "run",
    .operands = "SPEC [WORD]",
    .most_operands = 2,
    .summary = "compile a machine, run the term, and cross-check it",
    .options = SPEC_OPTIONS | KAM_OPTIONS | TAKES(INPUT_FILE) | TAKES(JSON) | TAKES(OUTPUT),
    .details = "Compiles the machine to a λ-term, runs that on the Space KAM, runs the direct "
               "simulator, and shows both side by side. "
               "With no WORD it uses the spec's own input, or else the empty word.",
    .examples = "tmc run tm-specs/zeros-then-ones.yaml 0011\n"
                "tmc run tm-specs/parity.yaml --input-file word.txt --json",
    .run = run,
};
