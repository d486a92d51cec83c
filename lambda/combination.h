// Linear combinations of terms.
#pragma once

#include "lambda/term.h"
#include "support/rational.h"

typedef struct {
  const Term *term;
  mpq_ptr weight;
} WeightedTerm;

typedef VECTOR(WeightedTerm) WeightedTerms;

// Multiplies out the sums and scalars at the top of the term, from left to right. Summands of
// weight 0 are left out. The weights and the vector are the caller's to free.
WeightedTerms summands_of(Arena *arena, Rationals *pool, const Term *term);
