// What `sm5` and `destinations` have in common.
#pragma once

#include "tmc/cli/command.h"
#include "tmc/cli/inputs.h"

#define COMPANION_OPTIONS                                                                          \
  (TAKES(MAX_STEPS) | TAKES(TRACE) | TAKES(WIDTH) | TAKES(JSON) | TAKES(OUTPUT))

// The file that the operand names.
const Source *companion_source(const Invocation *invocation);
uint64_t companion_step_limit(const Invocation *invocation);
// To standard error.
void show_trace_line(void *unused, const char *line);
