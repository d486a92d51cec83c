// The run of an algebraic term, as text and as JSON.
#pragma once

#include "kam/algebraic/algebraic.h"
#include "support/json.h"

// The results as one linear combination, which reads back.
const char *combination_text(Arena *arena, const AlgebraicRun *run);
void summarise_algebraic_run(Text *out, const AlgebraicRun *run);
json_t *json_of_algebraic_run(Arena *arena, const AlgebraicRun *run);
