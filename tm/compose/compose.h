// One machine that runs `second` on the output of `first`, and never stores that output.
#pragma once

#include "tm/machine.h"

// Fails unless `first` has output, all of which `second` can read.
Machine *compose(Arena *arena, const Machine *first, const Machine *second);
