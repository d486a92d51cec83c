// A rule in a few characters: "in=1 i=0|1 / i:=1 in→ i←".
#pragma once

#include "tm/machine.h"

#define RULE_LEGEND                                                                                \
  "reads / does:   t=x tape t reads x   t:=x write x   t← t→ move   in: the input tape"

// For a diagram, where a state's rules are seen together: one that tests nothing reads "else".
const char *describe_action(Arena *arena, const Machine *machine, const Rule *rule,
                            const Action *action);
// With all of its choices, and for reading alone.
const char *describe_rule(Arena *arena, const Machine *machine, const Rule *rule);
