// Assertions about the figures of runs.
#pragma once

#include "kam/run.h"
#include "tests/helpers/harness.h"

void assert_same_figures(Arena *arena, const Figures *a, const Figures *b);
// Against the golden columns: beta, the five rules, peak_closures and peak_bits.
void assert_golden_figures(Arena *arena, const Figures *figures, const char *const *columns);

// Runs on every engine up to the limit, in a few stages, and checks that they stop in the same
// states with the same figures. A quarter of the seeds get a tiny cache.
// Returns the reference engine's run.
Run *run_on_every_engine(Arena *arena, const Program *program, Position limit, uint64_t seed);

// The family of Prop. 7.4.
const char *exploding_term(Arena *arena, size_t n);
