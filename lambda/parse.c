// The grammar, where an abstraction or a `let` reaches as far to the right as it can:
//
//   text = (name "=" term ";")* term
//   term = summand ("+" summand)*
//   summand = scalar "*" summand | atom* (atom | lambda | let)
//   atom = name | "c0" | "0" | "(" term ")"
//
// But a scaled term ends at the next "+", so that  p * λx.x + q * λx y.y  is a sum.
//
// Terms may nest a million deep, so this is not recursive descent. Each construct that is still
// open has an entry on a stack, holding the application that has been read inside it so far.
#include "lambda/parse.h"

#include "lambda/free.h"
#include "lambda/lexer.h"
#include "lambda/substitute.h"
#include "support/diagnostic.h"
#include "support/limits.h"
#include "support/rational.h"

#include <stdio.h>
#include <stdlib.h>

typedef enum {
  OPEN_TEXT,
  OPEN_PARENTHESIS,
  OPEN_LET_VALUE,
  // These end wherever one of those above does:
  OPEN_LAMBDA,
  OPEN_LET_BODY,
  OPEN_SCALE,
  OPEN_SUM
} OpenKind;

typedef struct {
  OpenKind kind;
  const char *start;
  const Term *inside;
  const char *name;  // that it binds; or a scalar
  void *shadowed;    // what the name meant outside
  const Term *value; // of a let; or the left of a sum
  bool is_scaled;    // whether it is, or lies directly in, a scaled term
} Open;

typedef struct {
  Arena *scratch;
  TermStore *store;
  ParseOptions options;
  Lexer lexer;
  Token token;
  VECTOR(Open) open;
  Map binder_depths; // by name
  uint32_t depth;
} Parser;

static void advance(Parser *parser) { parser->token = lexer_next(&parser->lexer); }

static Place place_of(const Parser *parser, const char *position) {
  return source_place(parser->lexer.source, position);
}

static _Noreturn void expected(Parser *parser, const char *what) {
  Token token = parser->token;
  const char *found = token.kind == TOKEN_END
                          ? "the end of the term"
                          : format(parser->scratch, "'%.*s'", (int)token.length, token.start);
  fail(parser->scratch, STATUS_BAD_INPUT, place_of(parser, token.start),
       "expected %s, but found %s", what, found);
}

static void expect(Parser *parser, TokenKind kind, const char *what) {
  if (parser->token.kind != kind) expected(parser, what);
  advance(parser);
}

static const char *expect_name(Parser *parser) {
  Token token = parser->token;
  expect(parser, TOKEN_NAME, "a name");
  return store_name(parser->store, token.start, token.length);
}

static void append(Parser *parser, const Term *term) {
  const Term **inside = &TOP(parser->open).inside;
  *inside = *inside ? term_app(parser->store, *inside, term) : term;
}

static void open_binder(Parser *parser, OpenKind kind, const char *name, const Term *value) {
  void **depth = map_pointer_slot(&parser->binder_depths, name);
  PUSH(parser->scratch, parser->open,
       {.kind = kind,
        .name = name,
        .shadowed = *depth,
        .value = value,
        .is_scaled = TOP(parser->open).is_scaled});
  *depth = box_index(parser->depth++);
}

static void close_binder(Parser *parser, Open open) {
  *map_pointer_slot(&parser->binder_depths, open.name) = open.shadowed;
  parser->depth--;
}

static bool is_algebraic(const Parser *parser) {
  return parser->options.syntax == SYNTAX_LAMBDA || parser->options.syntax == SYNTAX_COMPACT;
}

static Open close_innermost(Parser *parser) {
  if (!TOP(parser->open).inside) expected(parser, "a term");
  return POP(parser->open);
}

// let x = t in b  is the redex  (λx. b) t
static void close_prefix(Parser *parser) {
  Open open = close_innermost(parser);
  if (open.kind == OPEN_SCALE || open.kind == OPEN_SUM) {
    append(parser, open.value ? term_sum(parser->store, open.value, open.inside)
                              : term_scale(parser->store, open.name, open.inside));
    return;
  }
  close_binder(parser, open);
  const Term *term = term_lam(parser->store, open.name, open.inside);
  append(parser, open.value ? term_app(parser->store, term, open.value) : term);
}

static void scalar(Parser *parser) {
  Token token = parser->token;
  const char *value =
      rational_canonical(parser->scratch, token.start, strspn(token.start, "0123456789./"));
  if (!value || TOP(parser->open).inside)
    fail(parser->scratch, STATUS_BAD_INPUT, place_of(parser, token.start), "%s",
         value ? "a scaled term needs parentheses to be an argument"
               : "a scalar is a number such as 2, 1/3 or 0.25");
  PUSH(parser->scratch, parser->open,
       {.kind = OPEN_SCALE,
        .name = store_name(parser->store, value, strlen(value)),
        .is_scaled = true});
  advance(parser);
}

static void plus(Parser *parser) {
  while (TOP(parser->open).is_scaled || TOP(parser->open).kind == OPEN_SUM) close_prefix(parser);
  const Term *left = TOP(parser->open).inside;
  if (!left) expected(parser, "a term");
  TOP(parser->open).inside = NULL;
  PUSH(parser->scratch, parser->open, {.kind = OPEN_SUM, .value = left});
  advance(parser);
}

static const char *name_at_depth(const Parser *parser, uint32_t depth) {
  char name[16];
  return store_name(parser->store, name, (size_t)snprintf(name, sizeof name, "x%u", depth));
}

static const Term *indexed_variable(const Parser *parser, const char *digits, const char *start) {
  uint64_t index = strtoull(digits, NULL, 10), first = first_index(parser->options.syntax);
  if (index < first)
    fail(parser->scratch, STATUS_BAD_INPUT, place_of(parser, start),
         "indices count from 1; with --syntax de-bruijn-0 they count from 0");
  if (index - first >= parser->depth)
    fail(parser->scratch, STATUS_BAD_INPUT, place_of(parser, start),
         "unbound variable: index %s, under %s", digits,
         counted(parser->scratch, parser->depth, "abstraction"));
  return term_var(parser->store, (uint32_t)(index - first),
                  name_at_depth(parser, parser->depth - 1 - (uint32_t)(index - first)));
}

static const Term *variable(Parser *parser) {
  const char *start = parser->token.start, *name = expect_name(parser);
  bool is_nameless = is_de_bruijn(parser->options.syntax);
  if (is_nameless && !name[strspn(name, "0123456789")])
    return indexed_variable(parser, name, start);
  size_t depth = unbox_index(map_pointer_get(&parser->binder_depths, name));
  if (depth != NOT_FOUND && !is_nameless)
    return term_var(parser->store, parser->depth - 1 - (uint32_t)depth, name);
  const Term *defined = definition_named(parser->options.definitions, name);
  if (defined) return defined;
  if (is_algebraic(parser) && equal(name, "c0")) return term_constant(parser->store);
  if (is_algebraic(parser) && equal(name, "0")) return term_zero(parser->store);
  if (!parser->options.allow_free)
    error_at(parser->scratch, place_of(parser, start), "unbound variable '%s'", name);
  return term_free_name(parser->store, name);
}

// lambda = ("\" | "λ") name+ "." term
static void lambda(Parser *parser) {
  advance(parser);
  Syntax syntax = parser->options.syntax;
  if (syntax == SYNTAX_AIT || is_de_bruijn(syntax)) {
    open_binder(parser, OPEN_LAMBDA,
                syntax == SYNTAX_AIT ? expect_name(parser) : name_at_depth(parser, parser->depth),
                NULL);
    if (parser->token.kind == TOKEN_DOT) advance(parser);
    return;
  }
  do open_binder(parser, OPEN_LAMBDA, expect_name(parser), NULL);
  while (parser->token.kind == TOKEN_NAME);
  expect(parser, TOKEN_DOT, "'.' after the binders");
}

// let = "let" name "=" term (";" name "=" term)* ";"? "in" term
static void open_let_value(Parser *parser) {
  const char *name = expect_name(parser);
  expect(parser, TOKEN_EQUALS, "'='");
  if (parser->options.syntax == SYNTAX_AIT)
    open_binder(parser, OPEN_LET_VALUE, name, NULL);
  else
    PUSH(parser->scratch, parser->open, {.kind = OPEN_LET_VALUE, .name = name});
}

// The value was read under its own name. If it uses that, it is  (λf. (λx. x x) (λx. f (x x)))
// (λname. value).
static const Term *tied(Parser *parser, Open binding) {
  TermStore *store = parser->store;
  close_binder(parser, binding);
  const Term *functional = term_lam(store, binding.name, binding.inside);
  if (!binder_is_used(store, functional)) return term_substitute(store, binding.inside, functional);
  const char *f = store_name(store, "f", 1), *x = store_name(store, "x", 1);
  const Term *twice = term_app(store, term_var(store, 0, x), term_var(store, 0, x));
  const Term *step = term_lam(store, x, term_app(store, term_var(store, 1, f), twice));
  return term_app(store, term_lam(store, f, term_app(store, term_lam(store, x, twice), step)),
                  functional);
}

static void close_let_value(Parser *parser) {
  Open binding = close_innermost(parser);
  if (parser->options.syntax == SYNTAX_AIT) binding.inside = tied(parser, binding);
  if (parser->token.kind == TOKEN_SEMICOLON)
    advance(parser);
  else if (parser->token.kind != TOKEN_IN)
    expected(parser, "';' or 'in'");
  open_binder(parser, OPEN_LET_BODY, binding.name, binding.inside);
  if (parser->token.kind == TOKEN_IN)
    advance(parser);
  else
    open_let_value(parser);
}

static void close_parenthesis(Parser *parser) {
  Open group = close_innermost(parser);
  if (parser->token.kind == TOKEN_END)
    fail(parser->scratch, STATUS_BAD_INPUT, place_of(parser, group.start),
         "this '(' is never closed");
  expect(parser, TOKEN_CLOSE, "')'");
  append(parser, group.inside);
}

static const Term *term(Parser *parser) {
  PUSH(parser->scratch, parser->open, {.kind = OPEN_TEXT});
  for (;;) {
    TokenKind kind = parser->token.kind;
    if (((kind == TOKEN_SCALAR || kind == TOKEN_PLUS) && !is_algebraic(parser)) ||
        (kind == TOKEN_LET && is_de_bruijn(parser->options.syntax)))
      expected(parser, "a term of this syntax");
    switch (kind) {
    case TOKEN_NAME: append(parser, variable(parser)); break;
    case TOKEN_LAMBDA: lambda(parser); break;
    case TOKEN_SCALAR: scalar(parser); break;
    case TOKEN_PLUS: plus(parser); break;
    case TOKEN_OPEN:
      PUSH(parser->scratch, parser->open, {.kind = OPEN_PARENTHESIS, .start = parser->token.start});
      advance(parser);
      break;
    case TOKEN_LET:
      advance(parser);
      if (parser->options.syntax == SYNTAX_AIT && parser->token.kind == TOKEN_IN)
        advance(parser);
      else
        open_let_value(parser);
      break;
    default:
      while (TOP(parser->open).kind >= OPEN_LAMBDA) close_prefix(parser);
      if (TOP(parser->open).kind == OPEN_TEXT) return close_innermost(parser).inside;
      if (TOP(parser->open).kind == OPEN_PARENTHESIS)
        close_parenthesis(parser);
      else
        close_let_value(parser);
    }
  }
}

static bool at_definition(const Parser *parser) {
  Lexer ahead = parser->lexer;
  return parser->token.kind == TOKEN_NAME && lexer_next(&ahead).kind == TOKEN_EQUALS;
}

static void definition(Parser *parser) {
  const char *name = expect_name(parser);
  advance(parser);
  const Term *value = term(parser);
  expect(parser, TOKEN_SEMICOLON, "';' after the definition");
  if (!parser->options.definitions) parser->options.definitions = definitions_new(parser->scratch);
  definitions_add(parser->options.definitions, name, value);
}

const Term *term_parse(TermStore *store, const Source *source, ParseOptions options) {
  Arena *scratch = arena_child(store->arena);
  Parser parser = {
      .scratch = scratch, .store = store, .options = options, .binder_depths.arena = scratch};
  parser.lexer = (Lexer){scratch, source, options.from ? options.from : source->text,
                         options.to ? options.to : source->text + source->length, options.syntax};
  advance(&parser);
  while (at_definition(&parser)) definition(&parser);
  const Term *result = term(&parser);
  if (parser.token.kind != TOKEN_END) expected(&parser, "the end of the term");
  stop_on_errors(scratch);
  if (result->size > MAX_TERM_SIZE)
    fail(scratch, STATUS_LIMIT, (Place){.source = source},
         "term size limit: written out, this term has more than 2^62 constructors");
  arena_free(scratch);
  return result;
}
