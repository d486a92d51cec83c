// The check that every kind of random machine must pass.
#pragma once

#include "analysis/verification/verification.h"

// The seed picks the encoding.
void assert_passes_in_lock_step(Arena *arena, const Machine *machine, uint64_t seed,
                                CheckOptions options, uint64_t lock_steps);
