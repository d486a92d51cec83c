#include "tm/compose/compose.h"
#include "tm/spec/write.h"
#include "tmc/cli/command.h"
#include "tmc/cli/inputs.h"
#include "tmc/cli/output.h"

static Status run(Invocation *invocation) {
  Strings specs = invocation->operands;
  if (specs.count < 2)
    usage_error(invocation, "`tmc compose` needs two machines, FIRST and SECOND");
  if (equal(specs.items[0], "-") && equal(specs.items[1], "-"))
    usage_error(invocation, "only one of the machines can come from standard input");
  const Machine *first = load_one_of_several(invocation, specs.items[0], (Strings){0}).machine;
  const Machine *second =
      load_one_of_several(invocation, specs.items[1], first->output.names).machine;
  Text out = {.arena = invocation->arena};
  text_add(&out, "# Made by `tmc compose`. Each symbol of the first machine's output is computed "
                 "again when the\n"
                 "# second one comes to it, and is never stored.\n");
  spec_write(&out, compose(invocation->arena, first, second));
  write_result(invocation, &out);
  return STATUS_OK;
}

const Command compose_command = {
    .name = "compose",
    .operands = "FIRST SECOND",
    .most_operands = 2,
    .summary = "make one machine that runs SECOND on the output of FIRST",
    .options = SPEC_OPTIONS | TAKES(OUTPUT),
    .details =
        "Prints a spec that recomputes each symbol of FIRST's output when SECOND needs it, so "
        "two log-space machines give a log-space one. If FIRST rejects, so does the whole.",
    .examples = "tmc compose palindrome-to-twice twice -o both.yaml",
    .run = run,
};
