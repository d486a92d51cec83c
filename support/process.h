// Runs the optional tools: Graphviz, gnuplot and Coq. No shell is involved.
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

typedef struct {
  bool succeeded;
  Text output, errors;
} ToolRun;

// Is shown the output so far, many times a second. It must not fail.
typedef struct {
  void (*show)(void *data, const char *output);
  void *data;
} ToolWatcher;

// For a tool that takes long, and whose failure is an answer.
ToolRun watch_tool(Arena *arena, Tool tool, ToolWatcher watcher);
