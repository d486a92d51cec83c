// Weak head reduction by textbook substitution, written apart from everything that it checks.
#pragma once

#include "lambda/term.h"

// Of a closed term. Gives NULL if it takes more than `*steps` β-steps or grows large, and else
// sets `*steps` to the number taken.
const Term *reduce_weak_head(TermStore *store, const Term *term, uint64_t *steps);
