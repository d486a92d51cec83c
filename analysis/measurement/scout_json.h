// Scoutings in reports and in result files. docs/growth.md gives the fields.
#pragma once

#include "analysis/measurement/fields.h"
#include "analysis/measurement/scout.h"

json_t *json_of_scoutings(Arena *arena, Scoutings scoutings);
// From the list in the field `scouting`.
Scoutings scoutings_from_json(const Fields *fields);
