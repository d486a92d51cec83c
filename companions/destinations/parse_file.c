// The top level of a file: its type declarations and its definitions.
#include "companions/destinations/parser.h"
#include "support/diagnostic.h"

static const Vocabulary vocabulary = {
    "= : :: ; , ( ) [ ] { } ^ @ ! \\ + * -> >< <| <- <.",
    "type def case of map with let in alloc to from from' Inl Inr E", "_", true};

static const char *declared_name(LdParser *parser, bool of_type) {
  if (!is_at_name(parser, of_type))
    tokens_refuse(&parser->tokens, of_type ? "a name that starts in upper case"
                                           : "a name that starts in lower case");
  return tokens_name(&parser->tokens);
}

static void add_parameter(LdParser *parser) {
  Place place = parser->tokens.next->place;
  const char *name = declared_name(parser, true);
  if (is_among(name, parser->parameters.items, parser->parameters.count))
    fail(parser->arena, STATUS_CHECK_FAILED, place, "there are two parameters named '%s'", name);
  PUSH(parser->arena, parser->parameters, name);
}

// type N N… = type
static void type_declaration(LdParser *parser) {
  TypeDeclaration *declared = NEW(parser->arena, TypeDeclaration);
  parser->within = declared;
  declared->place = parser->tokens.next->place;
  declared->name = declared_name(parser, true);
  while (is_at_name(parser, true)) add_parameter(parser);
  declared->parameters = parser->parameters;
  tokens_expect(&parser->tokens, "=");
  declared->body = parse_ld_type(parser);
  PUSH(parser->arena, parser->file->declarations, declared);
}

// def x tpar… : type = term        tpar ::= @ N
static void definition(LdParser *parser) {
  LdDefinition *defined = NEW(parser->arena, LdDefinition);
  defined->place = parser->tokens.next->place;
  defined->name = declared_name(parser, false);
  while (tokens_accept(&parser->tokens, "@")) add_parameter(parser);
  defined->parameters = parser->parameters;
  tokens_expect(&parser->tokens, ":");
  defined->type = parse_ld_type(parser);
  tokens_expect(&parser->tokens, "=");
  defined->body = parse_ld_term(parser);
  PUSH(parser->arena, parser->file->definitions, defined);
}

// file ::= decl…
LdFile *parse_ld_file(Arena *arena, const Source *source) {
  LdFile *file = NEW(arena, LdFile);
  Map empty = {.arena = arena};
  *file = (LdFile){arena, source, .types = {arena, empty, empty, empty}};
  for (Tokens tokens = tokens_of(arena, source, &vocabulary);
       tokens.next->category != ITS_THE_END;) {
    bool is_type = tokens_accept(&tokens, "type");
    if (!is_type && !tokens_accept(&tokens, "def")) tokens_refuse(&tokens, "'type' or 'def'");
    LdParser parser = {arena, tokens, .file = file};
    (is_type ? type_declaration : definition)(&parser);
    tokens = parser.tokens;
  }
  return file;
}
