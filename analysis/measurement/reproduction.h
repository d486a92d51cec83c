// The command line that makes a series again.
#pragma once

#include "analysis/measurement/series.h"

const char *reproducing_command(Arena *arena, const Series *series);
