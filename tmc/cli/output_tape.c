#include "tmc/cli/output_tape.h"

enum { BYTES_A_WRITE = 1 << 16, KEPT_SYMBOLS = 1000 };

static void flush(OutputTape *tape) {
  draft_add(tape->draft, text_string(&tape->pending), tape->pending.count);
  tape->pending.count = 0;
}

static void put(void *data, const char *symbol) {
  OutputTape *tape = data;
  text_add(&tape->pending, symbol);
  if (tape->pending.count >= BYTES_A_WRITE) flush(tape);
}

OutputTape *output_tape_start(const Invocation *invocation, const Machine *machine,
                              CheckOptions *options) {
  OutputTape *tape = NEW(invocation->arena, OutputTape);
  if (!option_given(invocation, OPTION_JSON)) options->most_kept_output = KEPT_SYMBOLS;
  if (!option_given(invocation, OPTION_OUTPUT_TAPE)) return tape;
  if (!machine->has_output)
    usage_error(invocation, "--output-tape needs a machine with `output`, and this one has none");
  if (goes_to_standard_output(invocation, OPTION_OUTPUT_TAPE) &&
      !option_given(invocation, OPTION_OUTPUT))
    usage_error(
        invocation,
        "with `--output-tape -`, the report needs a place of its own, such as `-o /dev/null`");
  *tape = (OutputTape){draft_start(invocation->arena, option_text(invocation, OPTION_OUTPUT_TAPE)),
                       {.arena = invocation->arena}};
  options->sink = (OutputSink){put, tape};
  options->most_kept_output = KEPT_SYMBOLS;
  return tape;
}

void output_tape_finish(OutputTape *tape) {
  if (!tape->draft) return;
  text_add(&tape->pending, "\n");
  flush(tape);
  draft_finish(tape->draft);
}
