// What the three parts of the parser share.
#pragma once

#include "companions/destinations/syntax.h"

typedef struct {
  Arena *arena;
  Tokens tokens;
  LdFile *file;
  Strings parameters;            // of the declaration that is being read
  const TypeDeclaration *within; // that, if it is a type's
} LdParser;

#define AT(mark) tokens_at(&job->parser->tokens, mark)
#define ACCEPT(mark) tokens_accept(&job->parser->tokens, mark)
#define EXPECT(mark) tokens_expect(&job->parser->tokens, mark)

static inline bool is_at_name(const LdParser *parser, bool of_type) {
  const Written *next = parser->tokens.next;
  return next->category == ITS_A_NAME && (*next->text >= 'A' && *next->text <= 'Z') == of_type;
}

// parse_types.c
Mode parse_mode(LdParser *parser);
Mode parse_optional_mode(LdParser *parser);
const LdType *parse_ld_type(LdParser *parser);
// `@ tatom` any number of times, as a list.
const LdType *parse_type_arguments(LdParser *parser);

// parse_terms.c
Expr *parse_ld_term(LdParser *parser);
