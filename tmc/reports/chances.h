// The runs of probabilistic machines and of algebraic terms, as text and as JSON.
#pragma once

#include "analysis/verification/chances.h"
#include "kam/algebraic/algebraic.h"
#include "tmc/reports/json.h"

void summarise_simulated_chances(Text *out, const SimulatedChances *tm);
void summarise_chance_check(Text *out, const ChanceCheck *check);
json_t *json_of_simulated_chances(Arena *arena, const SimulatedChances *tm);
json_t *json_of_chance_check(Arena *arena, const ChanceCheck *check);

// The results as one linear combination, which reads back.
const char *combination_text(Arena *arena, const AlgebraicRun *run);
void summarise_algebraic_run(Text *out, const AlgebraicRun *run);
json_t *json_of_algebraic_run(Arena *arena, const AlgebraicRun *run);
