// A profile as text, a table and a figure.
#pragma once

#include "analysis/measurement/profile.h"
#include "tmc/plots/plot.h"
#include "tmc/reports/table.h"

void write_profile(Text *out, const Profile *profile);
Table profile_table(Arena *arena, const Profile *profile);
Figure profile_figure(Arena *arena, const Profile *profile);
