// Tromp's binary λ-calculus, as a text of 0s and 1s: 00 is abstraction, 01 is application, and
// i+1 ones and a zero are the de Bruijn index i.
#pragma once

#include "lambda/parse.h"
#include "support/text.h"

void blc_print(Text *out, const Term *term);
// Eight bits to a byte, the first highest, and padded with zeros.
void blc8_print(Text *out, const Term *term);
const Source *blc8_unpacked(Arena *arena, const char *name, const char *bytes, size_t length);

// Skips white space and comments. Of the options, only the range and the syntax apply.
const Term *blc_parse(TermStore *store, const Source *source, ParseOptions options);
