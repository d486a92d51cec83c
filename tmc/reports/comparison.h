// The outcome of `tmc compare`, in each of its forms.
#pragma once

#include "analysis/verification/comparison.h"
#include "support/json.h"

typedef struct {
  const char *spec;
  Status status;
  const char *error;                // why there is no comparison, or NULL
  Strings letters, untried_letters; // the latter are in the machine's own alphabet alone
  Comparison comparison;
} Submission;

typedef VECTOR(Submission) Submissions;

// In full for one machine, and one row each for several.
void write_comparisons(Text *out, const char *reference, Submissions submissions);
void write_comparisons_csv(Text *out, Submissions submissions);
json_t *json_of_comparisons(Arena *arena, const char *reference, Submissions submissions);
