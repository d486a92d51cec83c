#include "lambda/lexer.h"

#include "support/diagnostic.h"

#include <ctype.h>

#define NO_BREAK_SPACE "\xc2\xa0"

const char *skip_blanks(const char *next, const char *end) {
  while (next < end) {
    if (*next == '#' || starts_with(next, "--"))
      next += strcspn(next, "\n");
    else if (isspace((uint8_t)*next))
      next++;
    else if (starts_with(next, NO_BREAK_SPACE))
      next += strlen(NO_BREAK_SPACE);
    else
      break;
  }
  return MIN(next, end);
}

// Beyond ASCII, everything is a letter except these, so that a pasted → or ’, or something
// invisible, is not read as a name.
static const uint32_t non_letters[][2] = {{0x80, 0xbf},     {0x34f, 0x34f},   {0x3bb, 0x3bb},
                                          {0x61c, 0x61c},   {0x1680, 0x1680}, {0x180e, 0x180e},
                                          {0x2000, 0x207f}, {0x2190, 0x21ff}, {0x3000, 0x3003},
                                          {0xfe00, 0xfe0f}, {0xfeff, 0xfeff}};

static bool is_name_character(const char *at) {
  if (isascii(*at)) return isalnum(*at) || *at == '_' || *at == '\'';
  uint32_t code = utf8_decode(at);
  for (size_t i = 0; i < LENGTH(non_letters); i++)
    if (non_letters[i][0] <= code && code <= non_letters[i][1]) return false;
  return true;
}

static Token name(const Lexer *lexer, const char *start) {
  const char *end = start + utf8_width(start);
  while (end < lexer->end &&
         (lexer->syntax == SYNTAX_COMPACT ? *end == '\'' : is_name_character(end)))
    end += utf8_width(end);
  Token token = {TOKEN_NAME, start, (size_t)(end - start)};
  if (token.length == 3 && starts_with(start, "let")) token.kind = TOKEN_LET;
  if (token.length == 2 && starts_with(start, "in")) token.kind = TOKEN_IN;
  return token;
}

static Token token_at(const Lexer *lexer, const char *start) {
  if (start == lexer->end) return (Token){TOKEN_END, lexer->next, 0};
  if (starts_with(start, "λ")) return (Token){TOKEN_LAMBDA, start, strlen("λ")};
  // A name may be made of digits, so only the * makes them a scalar.
  size_t digits = isdigit((uint8_t)*start) ? strspn(start, "0123456789./") : 0;
  const char *after = digits ? skip_blanks(start + digits, lexer->end) : lexer->end;
  if (after < lexer->end && *after == '*')
    return (Token){TOKEN_SCALAR, start, (size_t)(after + 1 - start)};
  switch (*start) {
  case '\\': return (Token){TOKEN_LAMBDA, start, 1};
  case '.': return (Token){TOKEN_DOT, start, 1};
  case '(': return (Token){TOKEN_OPEN, start, 1};
  case ')': return (Token){TOKEN_CLOSE, start, 1};
  case '+': return (Token){TOKEN_PLUS, start, 1};
  case '=': return (Token){TOKEN_EQUALS, start, 1};
  case ';': return (Token){TOKEN_SEMICOLON, start, 1};
  default: break;
  }
  if (is_name_character(start) && (*start != '\'' || lexer->syntax == SYNTAX_AIT))
    return name(lexer, start);
  if (*start == '*' || *start == '/')
    fail(lexer->arena, STATUS_BAD_INPUT, source_place(lexer->source, start),
         "'%c' belongs to a scalar, which is a number before a term, as in 1/3 * t", *start);
  const char *character = copy_string(lexer->arena, start, utf8_width(start));
  fail(lexer->arena, STATUS_BAD_INPUT, source_place(lexer->source, start),
       "the character '%s' has no meaning in a λ-term; it is U+%04X",
       abbreviate(lexer->arena, character, 1), utf8_decode(start));
}

Token lexer_next(Lexer *lexer) {
  Token token = token_at(lexer, skip_blanks(lexer->next, lexer->end));
  lexer->next = token.start + token.length;
  return token;
}
