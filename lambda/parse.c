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

#include "lambda/lexer.h"
#include "support/diagnostic.h"
#include "support/limits.h"
#include "support/rational.h"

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
  *map_pointer_slot(&parser->binder_depths, open.name) = open.shadowed;
  parser->depth--;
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

static const Term *variable(Parser *parser) {
  const char *start = parser->token.start, *name = expect_name(parser);
  size_t depth = unbox_index(map_pointer_get(&parser->binder_depths, name));
  if (depth != NOT_FOUND) return term_var(parser->store, parser->depth - 1 - (uint32_t)depth, name);
  const Term *defined = definition_named(parser->options.definitions, name);
  if (defined) return defined;
  if (equal(name, "c0")) return term_constant(parser->store);
  if (equal(name, "0")) return term_zero(parser->store);
  if (!parser->options.allow_free)
    error_at(parser->scratch, place_of(parser, start), "unbound variable '%s'", name);
  return term_free_name(parser->store, name);
}

// lambda = ("\" | "λ") name+ "." term
static void lambda(Parser *parser) {
  advance(parser);
  do open_binder(parser, OPEN_LAMBDA, expect_name(parser), NULL);
  while (parser->token.kind == TOKEN_NAME);
  expect(parser, TOKEN_DOT, "'.' after the binders");
}

// let = "let" name "=" term (";" name "=" term)* ";"? "in" term
static void open_let_value(Parser *parser) {
  const char *name = expect_name(parser);
  expect(parser, TOKEN_EQUALS, "'='");
  PUSH(parser->scratch, parser->open, {.kind = OPEN_LET_VALUE, .name = name});
}

static void close_let_value(Parser *parser) {
  Open binding = close_innermost(parser);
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
    switch (parser->token.kind) {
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
                         options.to ? options.to : source->text + source->length, options.compact};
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
