// Numbers and users' names, as they must be written in a Coq file.
#pragma once

#include "support/text.h"

// Coq reads a `nat` as that many constructors, so a large one is converted from binary.
void add_nat(Text *out, size_t number);
// A comment that no text can end or nest.
void add_comment(Text *out, const char *text);
