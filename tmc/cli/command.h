// The subcommands. Each is one file in tmc/, which defines its entry here.
#pragma once

#include "tmc/cli/options.h"

// clang-format off
#define COMMANDS(GROUP, X) \
  GROUP("Write a machine") X(new) X(check) X(import) X(compose) X(diagram) \
  GROUP("Run it") X(run) X(simulate) X(trace) X(compile) \
  GROUP("Prove it right") X(verify) X(prove) X(compare) \
  GROUP("Measure its space") X(measure) X(report) \
  GROUP("Work with λ-terms") X(eval) X(taylor) \
  GROUP("Run the companion systems") X(sm5) X(destinations)
// clang-format on

typedef struct {
  const char *name, *operands, *summary;
  size_t most_operands;
  OptionSet options;
  const char *details;  // a paragraph
  const char *examples; // one a line
  Status (*run)(Invocation *invocation);
} Command;

#define WITHOUT_GROUP(title)
#define DECLARE_COMMAND(name) extern const Command name##_command;
COMMANDS(WITHOUT_GROUP, DECLARE_COMMAND)

extern const Command *const commands[]; // ends with NULL

static inline bool command_takes(const Command *command, Option option) {
  return (command->options | TAKEN_BY_ALL) >> option & 1;
}

// help.c. The man page says the same.
#define OVERVIEW                                                                                   \
  "tmc compiles Turing machines to the λ-calculus, runs them on the Space KAM, and checks the "   \
  "result against a direct simulator."
#define SPEC_HELP "A SPEC is a file, or - for standard input, or one of the shipped machines:"
#define EXIT_CODES "0 done, 1 a check failed, 2 bad usage or input, 3 a limit was reached."
// What stands for the option's value, or "" if it takes none.
const char *option_placeholder(const OptionInfo *option);
const char *option_description(Arena *arena, const OptionInfo *option);
void write_overview(Text *out);
void write_help(Text *out, const Command *command);
