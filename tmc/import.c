#include "tm/spec/write.h"
#include "tmc/cli/command.h"
#include "tmc/cli/inputs.h"
#include "tmc/cli/output.h"

static Status run(Invocation *invocation) {
  Subject subject = load_subject(invocation);
  Machine *machine = subject.machine;
  machine->default_word = subject.word;
  Text out = {.arena = invocation->arena};
  if (machine->import)
    text_format(
        &out,
        "# Imported from the %s format. The machine starts by copying its word to the\n"
        "# work tape, and each state's last rule gives the verdict where the original halts.\n",
        machine->import->format);
  spec_write(&out, machine);
  write_result(invocation, &out);
  return STATUS_OK;
}

const Command import_command = {
    .name = "import",
    .operands = "SPEC [WORD]",
    .most_operands = 2,
    .summary = "convert another tool's machine to tmc's YAML",
    .options = SPEC_OPTIONS | TAKES(INPUT_FILE) | TAKES(OUTPUT),
    .details =
        "Converts a machine from JFLAP, turingmachine.io, Morphett's simulator, "
        "turingmachinesimulator.com, bbchallenge, ft_turing, Tursi, NQL or Parsimony, keeping its "
        "state names. A WORD becomes the spec's own input, and adds its symbols to the "
        "alphabets. Given a tmc spec, it expands the routines.",
    .examples = "tmc import 1RB1LB_1LA1RZ -o beaver.yaml",
    .run = run,
};
