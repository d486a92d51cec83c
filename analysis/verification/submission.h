// A machine that is handed in to be compared with a reference, and what came of that.
#pragma once

#include "analysis/verification/comparison.h"
#include "support/json.h"
#include "tm/load.h"

// A machine, and how to load it again: another tool's file takes its alphabet from the words.
typedef struct {
  const Machine *machine;
  LoadOptions options;
} Contender;

typedef struct {
  const char *spec;
  Status status;
  const char *error;                // why there is no comparison, or NULL
  Strings letters, untried_letters; // the latter are in the machine's own alphabet alone
  Comparison comparison;
} Submission;

typedef VECTOR(Submission) Submissions;

extern const char *const result_words[STATUS_LIMIT + 1];

// It fills in the contest's machines, and its letters unless they are given.
Submission judge_submission(Arena *arena, Contest contest, Contender reference, Contender entry);
// Agreement with a reference that says the same of every word is little evidence.
void warn_if_trivial(Arena *arena, const Machine *reference, Submissions submissions);
json_t *json_of_comparisons(Arena *arena, const char *reference, Submissions submissions);
