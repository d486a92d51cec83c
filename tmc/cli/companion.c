#include "tmc/cli/companion.h"

#include <stdio.h>

enum { DEFAULT_COMPANION_STEPS = 1000000000 };

const Source *companion_source(const Invocation *invocation) {
  if (!invocation->operands.count)
    usage_error(invocation, "`tmc %s` needs a FILE that holds the program", invocation->command);
  return source_read(invocation->arena, invocation->operands.items[0], NOWHERE);
}

uint64_t companion_step_limit(const Invocation *invocation) {
  return option_number(invocation, OPTION_MAX_STEPS, DEFAULT_COMPANION_STEPS);
}

void show_trace_line(void *unused, const char *line) {
  (void)unused;
  fputs(line, stderr);
}
