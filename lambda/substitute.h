// Capture-avoiding substitution. With de Bruijn indices that is a matter of shifting.
#pragma once

#include "lambda/term.h"

// t{x←u}, for the body t of λx.t. Both may be open.
const Term *term_substitute(TermStore *store, const Term *body, const Term *argument);
