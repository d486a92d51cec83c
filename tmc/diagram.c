#include "tmc/reports/diagram.h"
#include "tmc/cli/command.h"
#include "tmc/cli/inputs.h"
#include "tmc/cli/output.h"

static Status run(Invocation *invocation) {
  const char *picture = output_format(invocation, OPTION_PICTURE_FORMAT);
  Text out = draw_diagram(invocation->arena, load_subject(invocation).machine,
                          option_given(invocation, OPTION_OPEN_ROUTINES), picture);
  write_result(invocation, &out);
  return STATUS_OK;
}

const Command diagram_command = {
    .name = "diagram",
    .operands = "SPEC",
    .most_operands = 1,
    .summary = "draw a machine's state graph",
    .options = SPEC_OPTIONS | TAKES(PICTURE_FORMAT) | TAKES(OPEN_ROUTINES) | TAKES(OUTPUT),
    .details = "Prints the state graph as DOT, or has Graphviz draw it. Parallel edges are merged, "
               "and each routine is one box. A program is drawn by its statements.",
    .examples = "tmc diagram palindrome -o palindrome.svg\n"
                "tmc diagram majority --open-routines",
    .run = run,
};
