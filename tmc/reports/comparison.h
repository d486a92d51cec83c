// The outcome of `tmc compare`, as text and as CSV.
#pragma once

#include "analysis/verification/submission.h"

// In full for one machine, and one row each for several.
void write_comparisons(Text *out, const char *reference, Submissions submissions);
void write_comparisons_csv(Text *out, Submissions submissions);
