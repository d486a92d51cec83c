// Splits a program into tokens, as Python does: a change of indentation is one too.
#pragma once

#include "support/source.h"

typedef enum { A_NAME, A_NUMBER, A_TEXT, A_MARK, A_NEWLINE, AN_INDENT, A_DEDENT, THE_END } WordKind;

typedef struct {
  WordKind kind;
  const char *text;        // of a literal, without its quotes
  const char *start, *end; // in the program
  Place place;
} Lexeme;

// The last is THE_END.
const Lexeme *split_program(Arena *arena, const char *text, Place origin);
