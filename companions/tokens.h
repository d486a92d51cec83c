// Splits a companion language's text into tokens, of which the longest always wins.
#pragma once

#include "support/map.h"
#include "support/source.h"
#include "support/text.h"

typedef struct {
  const char *marks, *reserved; // with spaces between them
  const char *name_starters;    // besides the letters
  bool has_line_comments;       // from --; or else (* nested ones *)
} Vocabulary;

// A reserved word is a mark.
typedef enum { ITS_A_NAME, ITS_A_NUMBER, ITS_A_MARK, ITS_THE_END } Category;

typedef struct {
  Category category;
  const char *text; // equal texts of one source have one address
  Place place;
} Written;

typedef struct {
  Arena *arena;
  const Written *next; // three more can always be looked at
} Tokens;

Tokens tokens_of(Arena *arena, const Source *source, const Vocabulary *vocabulary);

static inline bool tokens_at(const Tokens *tokens, const char *text) {
  return equal(tokens->next->text, text);
}

static inline bool tokens_accept(Tokens *tokens, const char *text) {
  bool is_there = tokens_at(tokens, text);
  tokens->next += is_there;
  return is_there;
}

// "expected WANTED, but found …"
_Noreturn void tokens_refuse(const Tokens *tokens, const char *wanted);
void tokens_expect(Tokens *tokens, const char *text);
const char *tokens_name(Tokens *tokens);
// With a minus sign, if there is one. It must fit in 64 bits.
int64_t tokens_integer(Tokens *tokens);

// Returns false if the value does not fit.
bool integer_from(const char *digits, bool is_negative, int64_t *value);
