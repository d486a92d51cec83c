#include "analysis/verification/verification_json.h"
#include "tmc/cli/command.h"
#include "tmc/cli/inputs.h"
#include "tmc/cli/output.h"
#include "tmc/cli/progress.h"
#include "tmc/reports/verification.h"

static Status run(Invocation *invocation) {
  Arena *arena = invocation->arena;
  const Machine *machine = load_subject(invocation).machine;
  const Encoding *encoding = encoding_to_check(invocation, machine);
  size_t max_length = option_number(invocation, OPTION_MAX_LENGTH, default_max_length(machine));
  if (max_length > LONGEST_MAX_LENGTH)
    usage_error(invocation, "--max-length can be at most %d", LONGEST_MAX_LENGTH);

  Verifier verifier = {arena, encoding, check_options(invocation, machine, &space_kam),
                       option_number(invocation, OPTION_LOCK_STEPS, default_lock_steps(machine)),
                       .is_foreign = option_given(invocation, OPTION_TERM)};
  Progress *progress = progress_start(arena, "verifying");
  verifier.options.run.pulse = progress_pulse(progress);
  Verification verification = verify_machine(verifier, max_length);
  progress_clear(progress);

  Text out = {.arena = arena};
  if (option_given(invocation, OPTION_JSON))
    json_write(&out, json_of_verification(&verifier, &verification));
  else
    write_verification(&out, &verifier, &verification);
  write_result(invocation, &out);
  if (verification.no_answer.kind != FOUND_AGREEMENT && !verification.no_answer.term &&
      !verification.no_answer.loops)
    warn_limit(invocation, verifier.options.max_steps, "step", OPTION_MAX_STEPS);
  return verification_status(&verification);
}

const Command verify_command = {
    .name = "verify",
    .operands = "SPEC",
    .most_operands = 1,
    .summary = "compare the term with the simulator, step by step",
    .options = SPEC_OPTIONS | TAKES(ENCODING) | TAKES(MAX_LENGTH) | TAKES(TERM) |
               TAKES(LOCK_STEPS) | TAKES(MAX_STATES) | TAKES(MAX_STEPS) | TAKES(ENGINE) |
               TAKES(JSON) | TAKES(OUTPUT),
    .details = "Decodes the term's configuration after every step and compares it with the "
               "simulator's: on all short words, on the "
               "spec's examples, and from synthetic configurations for every entry of the "
               "transition table and far along the input. It does not check which language the "
               "machine decides: `tmc compare` does. It also checks each "
               "example's verdict, and lists the rules that no example exercises.",
    .examples = "tmc verify zeros-then-ones --max-length 8\n"
                "tmc verify parity --term parity.lam",
    .run = run,
};
