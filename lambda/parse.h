// Reads λ text. docs/terms.md describes the syntaxes.
#pragma once

#include "lambda/definitions.h"
#include "lambda/syntax.h"
#include "support/source.h"

typedef struct {
  Syntax syntax;
  bool allow_free;          // otherwise an unbound variable is an error
  Definitions *definitions; // fill the text's named holes, and gain its own definitions; or NULL
  const char *from, *to;    // the part of the source to read; NULL for all of it
} ParseOptions;

// blc.h reads the binary syntaxes.
const Term *term_parse(TermStore *store, const Source *source, ParseOptions options);
