// The ways that a term can be written. docs/terms.md describes them.
#pragma once

#include <stdbool.h>
#include <stdint.h>

// In the order of --syntax's choices.
typedef enum {
  SYNTAX_LAMBDA,
  SYNTAX_COMPACT, // one letter a variable, as in textbooks
  SYNTAX_BLC,
  SYNTAX_BLC8, // whose source holds the bits, unpacked
  SYNTAX_AIT,  // a backslash binds one name, and a `let` may be recursive
  SYNTAX_DE_BRUIJN,
  SYNTAX_DE_BRUIJN_0,
  SYNTAX_COUNT
} Syntax;

static inline bool is_de_bruijn(Syntax syntax) {
  return syntax == SYNTAX_DE_BRUIJN || syntax == SYNTAX_DE_BRUIJN_0;
}

// Of the innermost binder, in de Bruijn notation.
static inline uint32_t first_index(Syntax syntax) { return syntax == SYNTAX_DE_BRUIJN; }
