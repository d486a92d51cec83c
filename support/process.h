// Runs the optional tools, Graphviz and gnuplot, as filters. No shell is involved.
#pragma once

#include "support/text.h"

typedef struct {
  const char *name, *package; // for the message when it is missing
  const char *const *argv;    // ends with NULL
} Tool;

bool tool_is_installed(Arena *arena, const char *command);
void require_tool(Arena *arena, Tool tool);
// Returns what the tool wrote to standard output.
Text run_tool(Arena *arena, Tool tool, const Text *input);
