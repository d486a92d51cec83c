// What the parts of the parser share. It descends recursively, no deeper than MAX_PROGRAM_DEPTH.
#pragma once

#include "support/diagnostic.h"
#include "tm/program/syntax.h"
#include "tm/program/tokens.h"

// A name that is read or called, and the function where that is.
typedef struct {
  Expression *expression;
  const Function *within;
} Mention;

typedef struct {
  Arena *arena;
  const Lexeme *next;
  Script *script;
  Function *function;
  VECTOR(Mention) mentions;
  size_t depth, loops;
} Parser;

// parser.c. `text` is that of a mark or a keyword.
bool is_at(const Parser *parser, const char *text);
bool take(Parser *parser, const char *text);
void require(Parser *parser, const char *text);
// Says why, if the next token belongs to what Python has and programs lack.
_Noreturn void unexpected(const Parser *parser, const char *wanted);
void refuse_if_lacking(const Parser *parser, const Lexeme *lexeme);
const Lexeme *require_name(Parser *parser);
void check_depth(const Parser *parser, size_t depth);

// expressions.c
Expression *new_expression(Parser *parser, ExpressionKind kind, Place place, Expression *a,
                           Expression *b);
Expression *new_integer(Parser *parser, int64_t number, Place place);
Expression *parse_expression(Parser *parser);
Expressions parse_arguments(Parser *parser);

// names.c
void declare(Parser *parser, Function *function, const char *name);
void resolve_names(Parser *parser);
