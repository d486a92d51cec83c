// Reads configurations and verdicts back from the λ side.
#pragma once

#include "encoder/encoder.h"
#include "kam/space_kam.h"

// Definition C.1, backwards. Returns false if the closure is not a configuration.
bool decode_configuration(Arena *arena, const Encoding *encoding, const Closure *closure,
                          Configuration *decoded);

// The closure that `step` is about to receive, on the stack of a state that visits it; or NULL.
const Closure *step_argument(Closures stack);

// VERDICT_UNKNOWN for anything but λx y. x and λx y. y.
Verdict decode_verdict(const Term *result);

// The encoding with another term in place of its own. `trans` and `step` are NULL unless the term
// holds exactly one fixed point that takes configurations apart as the encoding's does.
Encoding *encoding_with_term(const Encoding *encoding, const Term *term);
