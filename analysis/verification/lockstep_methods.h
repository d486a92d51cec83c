// The two ways to do what lockstep.h offers. lockstep.c picks one, and neither knows the other.
#pragma once

#include "analysis/verification/lockstep.h"

typedef struct {
  Finding (*verdict)(const Verifier *verifier, Word word);
  Finding (*word)(const Verifier *verifier, Word word);
  Finding (*step)(const Verifier *verifier, const Configuration *start);
} Method;

extern const Method along_one_path, along_all_branches;

// The transitions after which a term that has not finished one step is given up.
uint64_t step_allowance(const Machine *machine, Word word);
