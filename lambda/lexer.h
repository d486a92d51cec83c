// Splits λ text into tokens, for parse.c.
#pragma once

#include "lambda/syntax.h"
#include "support/source.h"

typedef enum {
  TOKEN_END,
  TOKEN_NAME,
  TOKEN_LAMBDA,
  TOKEN_DOT,
  TOKEN_OPEN,
  TOKEN_CLOSE,
  TOKEN_LET,
  TOKEN_IN,
  TOKEN_EQUALS,
  TOKEN_SEMICOLON,
  TOKEN_SCALAR, // with the * after it
  TOKEN_PLUS,
} TokenKind;

typedef struct {
  TokenKind kind;
  const char *start;
  size_t length;
} Token;

typedef struct {
  Arena *arena;
  const Source *source;
  const char *next, *end;
  Syntax syntax;
} Lexer;

Token lexer_next(Lexer *lexer);

// Past any white space and comments, but no further than `end`.
const char *skip_blanks(const char *next, const char *end);
