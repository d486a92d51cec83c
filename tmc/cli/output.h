// Where results and messages go. A write that fails is an error, and never costs the old file.
#pragma once

#include "support/system.h"
#include "tmc/cli/options.h"

// A file that is being written. It replaces the old one only once it is finished.
typedef struct {
  Arena *arena;
  const char *path; // NULL for standard output
  const char *target, *temporary;
  int descriptor;
} Draft;

// NULL and "-" are standard output.
Draft *draft_start(Arena *arena, const char *path);
void draft_add(const Draft *draft, const char *bytes, size_t length);
void draft_finish(Draft *draft);
// All three at once.
void write_bytes(Arena *arena, const char *path, const char *bytes, size_t length);
// Fails now, before a long job, if writing its results is bound to fail.
void check_outputs(const Invocation *invocation);
bool goes_to_standard_output(const Invocation *invocation, Option option);
// To --output, or to standard output.
void write_result(const Invocation *invocation, const Text *text);

// The option's value; or else the output file's extension, which must be one of its choices; or
// else its default.
const char *output_format(const Invocation *invocation, Option option);

// Prints the diagnostics so far to standard error, and forgets them.
void flush_diagnostics(Context *context);

bool is_terminal(int descriptor);
