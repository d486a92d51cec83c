// Hashes that result files keep, so they must never change: 64-bit FNV-1a, as 16 hex digits.
#pragma once

#include "tm/machine.h"

// Of all that a run's figures depend on. Comments, names and examples are not part of it.
const char *machine_fingerprint(Arena *arena, const Machine *machine);
const char *text_fingerprint(Arena *arena, const char *text);
