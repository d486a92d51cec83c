// Reads λ text. docs/terms.md describes the syntaxes.
#pragma once

#include "lambda/definitions.h"
#include "support/source.h"

typedef struct {
  bool compact;             // one letter a variable, as in textbooks
  bool allow_free;          // otherwise an unbound variable is an error
  Definitions *definitions; // fill the text's named holes, and gain its own definitions; or NULL
  const char *from, *to;    // the part of the source to read; NULL for all of it
} ParseOptions;

const Term *term_parse(TermStore *store, const Source *source, ParseOptions options);
