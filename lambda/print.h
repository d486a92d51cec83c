// Prints terms so that they read back α-equivalent. A binder keeps its name unless that could
// capture a variable, and then gains a number.
#pragma once

#include "lambda/definitions.h"
#include "support/text.h"

typedef struct {
  bool greek;               // λ in place of the backslash
  const Definitions *names; // subterms that print as their names
  size_t width;             // bytes after which "…" stands for the rest; 0 for no limit
} PrintOptions;

void term_print(Text *out, const Term *term, PrintOptions options);

// The definitions that the term needs, in order, and then the term in their words.
void term_print_named(Text *out, const Term *term, const Definitions *definitions);

// Fails with STATUS_LIMIT on a term that is too large to write out.
void require_printable(Arena *arena, const Term *term);
