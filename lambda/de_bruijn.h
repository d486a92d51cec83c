// De Bruijn notation: λx y. x is \\2 if the indices count from 1. parse.c reads it.
#pragma once

#include "lambda/term.h"
#include "support/text.h"

// A free name prints as itself. The term must not be algebraic.
void de_bruijn_print(Text *out, const Term *term, uint32_t first_index);
