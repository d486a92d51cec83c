// Tromp's binary λ-calculus, as a text of 0s and 1s: 00 is abstraction, 01 is application, and
// i+1 ones and a zero are the de Bruijn index i.
#pragma once

#include "lambda/parse.h"
#include "support/text.h"

void blc_print(Text *out, const Term *term);

// Skips white space and comments. Of the options, only the range applies.
const Term *blc_parse(TermStore *store, const Source *source, ParseOptions options);
