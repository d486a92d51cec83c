// The quantitative Krivine machine, which runs an algebraic term beside a resource term.
#pragma once

#include "lambda/resource/resource.h"

// K̂(M)ₜ of Definition 5.3.
mpq_ptr quantitative_coefficient(Resources *resources, const Term *algebraic, const Resource *term);

typedef struct {
  Bag terms;     // smallest first
  bool complete; // no run was cut off by the size bound
} Annotations;

// The resource terms, up to a size, that the term's runs to c0 use: those with a coefficient.
Annotations find_annotations(Resources *resources, const Term *algebraic, size_t most_size);
