// A sweep's conclusions, for other programs.
#pragma once

#include "analysis/measurement/analysis.h"

json_t *json_of_profile(Arena *arena, const Profile *profile);
json_t *json_of_sweep(const Analysis *analysis);
