// Seeded programs of the destination calculus that are well typed by construction.
#pragma once

#include "support/text.h"

// One small change that a program may get, at one use of one linear variable.
typedef enum { KEEPS_THE_RULES, FORGETS, REUSES, LETS_ESCAPE } Lapse;

// NULL if the program has no place for that lapse.
const char *random_ld_program(Arena *arena, uint64_t seed, Lapse lapse);
