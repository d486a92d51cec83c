// The subcommands. Each is one file in tmc/, which defines its entry here.
#pragma once

#include "tmc/cli/options.h"

#define COMMANDS(X)                                                                                \
  X(run)                                                                                           \
  X(simulate)                                                                                      \
  X(compile) X(verify) X(measure) X(report) X(check) X(import) X(diagram) X(eval) X(trace) X(taylor)

typedef struct {
  const char *name, *operands, *summary;
  size_t most_operands;
  OptionSet options;
  const char *details;  // a paragraph
  const char *examples; // one a line
  Status (*run)(Invocation *invocation);
} Command;

#define DECLARE_COMMAND(name) extern const Command name##_command;
COMMANDS(DECLARE_COMMAND)

extern const Command *const commands[]; // ends with NULL

// help.c
void write_overview(Text *out);
void write_help(Text *out, const Command *command);
