// Expressions, with Python's precedence. Each function has its rule above it.
#include "tm/program/parser.h"

#include <errno.h>
#include <stdlib.h>

static _Noreturn void refuse(const Parser *parser, Place place, const char *cause) {
  fail(parser->arena, STATUS_BAD_INPUT, place, "%s", cause);
}

static void add_part(Parser *parser, Expression *expression, Expression *part) {
  if (!part) return;
  PUSH(parser->arena, expression->parts, part);
  expression->height = MAX(expression->height, part->height + 1);
  check_depth(parser, expression->height);
}

Expression *new_expression(Parser *parser, ExpressionKind kind, Place place, Expression *a,
                           Expression *b) {
  Expression *expression = NEW(parser->arena, Expression);
  *expression = (Expression){kind, .place = place};
  add_part(parser, expression, a);
  add_part(parser, expression, b);
  return expression;
}

Expression *new_integer(Parser *parser, int64_t number, Place place) {
  Expression *expression = new_expression(parser, IS_INTEGER, place, NULL, NULL);
  expression->number = number;
  return expression;
}

// arguments = "(" (expression ("," expression)* ","?)? ")"
Expressions parse_arguments(Parser *parser) {
  Expressions arguments = {0};
  require(parser, "(");
  while (!take(parser, ")")) {
    PUSH(parser->arena, arguments, parse_expression(parser));
    if (is_at(parser, "for"))
      refuse(parser, parser->next->place, "there are no comprehensions; write a loop");
    if (!is_at(parser, ")")) require(parser, ",");
  }
  return arguments;
}

static Expression *number(Parser *parser) {
  const Lexeme *lexeme = parser->next++;
  Text digits = {.arena = parser->arena};
  for (const char *at = lexeme->text; *at; at++)
    if (*at != '_') text_add_bytes(&digits, at, 1);
  const char *text = text_string(&digits);
  int base = starts_with(text, "0x") ? 16 : starts_with(text, "0b") ? 2 : 10;
  char *end;
  errno = 0;
  int64_t value = strtoll(text + (base == 10 ? 0 : 2), &end, base);
  if (errno || *end || (base == 10 ? *text == '0' && value : !text[2]))
    refuse(parser, lexeme->place, "a number is written as 12, 0b1100 or 0xc, and is below 2^63");
  return new_integer(parser, value, lexeme->place);
}

// "w" "[" expression "]"
static Expression *indexed_word(Parser *parser, Place place) {
  if (is_at(parser, ".")) unexpected(parser, "'['");
  if (!take(parser, "["))
    refuse(parser, place,
           "w is only for w[i], len(w) and `for c in w`, since to keep a string would not be "
           "log-space");
  Expression *index = is_at(parser, ":") ? NULL : parse_expression(parser);
  if (is_at(parser, ":"))
    refuse(parser, parser->next->place, "there are no slices, since that would not be log-space");
  require(parser, "]");
  return new_expression(parser, IS_INDEX, place, index, NULL);
}

static Expression *call(Parser *parser, const Lexeme *name) {
  static const struct {
    const char *name;
    ExpressionKind kind;
  } built_in[] = {{"min", IS_MIN},       {"max", IS_MAX},     {"abs", IS_ABS},      {"int", IS_INT},
                  {"output", IS_OUTPUT}, {"guess", IS_GUESS}, {"random", IS_RANDOM}};
  Expression *expression = new_expression(parser, IS_CALL, name->place, NULL, NULL);
  expression->text = name->text;
  PUSH(parser->arena, parser->mentions, {expression, parser->function});
  if (equal(name->text, "len")) {
    parser->next++;
    if (!take(parser, "w") || !take(parser, ")"))
      refuse(parser, name->place, "only w has a length");
    expression->kind = IS_LENGTH;
    return expression;
  }
  for (size_t i = 0; i < LENGTH(built_in); i++)
    if (equal(name->text, built_in[i].name)) expression->kind = built_in[i].kind;
  // What it is called on may be refused too, but the function is the cause.
  if (expression->kind == IS_CALL &&
      (equal(parser->next[1].text, "w") || equal(parser->next[1].text, "[")))
    refuse_if_lacking(parser, name);
  EACH (argument, parse_arguments(parser)) add_part(parser, expression, *argument);
  bool takes_several = expression->kind == IS_MIN || expression->kind == IS_MAX;
  if (expression->kind != IS_CALL &&
      (takes_several ? expression->parts.count < 2 : expression->parts.count != 1))
    refuse(parser, name->place,
           format(parser->arena, "%s takes %s", name->text,
                  takes_several ? "two or more arguments" : "one argument"));
  Script *script = parser->script;
  Place *first = expression->kind == IS_OUTPUT   ? &script->output
                 : expression->kind == IS_GUESS  ? &script->guess
                 : expression->kind == IS_RANDOM ? &script->random
                                                 : NULL;
  if (first && !first->line) *first = name->place;
  return expression;
}

// atom = number | text | "True" | "False" | "(" expression ")" | "w" "[" … "]" | name arguments?
static Expression *atom(Parser *parser) {
  const Lexeme *first = parser->next;
  if (first->kind == A_NUMBER) return number(parser);
  if (take(parser, "w")) return indexed_word(parser, first->place);
  if (take(parser, "(")) {
    Expression *inner = parse_expression(parser);
    if (is_at(parser, ","))
      refuse(parser, first->place,
             "there are no tuples as values; write `a, b = x, y`, or c in \"ab\"");
    require(parser, ")");
    return inner;
  }
  Expression *expression = new_expression(parser, IS_NAME, first->place, NULL, NULL);
  expression->text = first->text;
  if (first->kind == A_TEXT) {
    expression->kind = IS_TEXT;
    PUSH(parser->arena, parser->script->texts, parser->next++->text);
  } else if (take(parser, "True") || take(parser, "False")) {
    expression->kind = IS_BOOLEAN;
    expression->number = *first->text == 'T';
  } else {
    require_name(parser);
    if (is_at(parser, "(")) return call(parser, first);
    PUSH(parser->arena, parser->mentions, {expression, parser->function});
  }
  return expression;
}

// factor = ("-" | "+") factor | atom
static Expression *factor(Parser *parser) {
  Place place = parser->next->place;
  bool negates = is_at(parser, "-");
  if (!take(parser, "-") && !take(parser, "+")) return atom(parser);
  check_depth(parser, ++parser->depth);
  Expression *operand = factor(parser);
  parser->depth--;
  if (!negates)
    return new_expression(parser, IS_SUM, place, operand, new_integer(parser, 0, place));
  return operand->kind == IS_INTEGER ? new_integer(parser, -operand->number, place)
                                     : new_expression(parser, IS_NEGATION, place, operand, NULL);
}

// term = factor (("*" | "//" | "%") factor)*
static Expression *term(Parser *parser) {
  Expression *left = factor(parser);
  for (const Lexeme *mark;
       mark = parser->next, take(parser, "*") || take(parser, "//") || take(parser, "%");)
    left = new_expression(parser,
                          *mark->text == '*'   ? IS_PRODUCT
                          : *mark->text == '/' ? IS_QUOTIENT
                                               : IS_REMAINDER,
                          mark->place, left, factor(parser));
  return left;
}

// sum = term (("+" | "-") term)*
static Expression *sum(Parser *parser) {
  Expression *left = term(parser);
  for (const Lexeme *mark; mark = parser->next, take(parser, "+") || take(parser, "-");)
    left = new_expression(parser, *mark->text == '+' ? IS_SUM : IS_DIFFERENCE, mark->place, left,
                          term(parser));
  return left;
}

// 0 if none comes next.
static uint8_t take_relation(Parser *parser) {
  static const char *const marks[] = {
      [LESS] = "<",    [EQUAL] = "==",          [LESS | EQUAL] = "<=",
      [GREATER] = ">", [LESS | GREATER] = "!=", [EQUAL | GREATER] = ">="};
  for (size_t relation = 1; relation < LENGTH(marks); relation++)
    if (take(parser, marks[relation])) return (uint8_t)relation;
  return 0;
}

// membership = sum "not"? "in" text
static Expression *membership(Parser *parser, Expression *element) {
  Place place = parser->next->place;
  bool negates = take(parser, "not");
  require(parser, "in");
  if (parser->next->kind != A_TEXT) unexpected(parser, "a text, as in c in \"abc\"");
  Expression *test = new_expression(parser, IS_MEMBERSHIP, place, element, NULL);
  test->text = parser->next++->text;
  return negates ? new_expression(parser, IS_NOT, place, test, NULL) : test;
}

// comparison = sum (relation sum)* | membership
static Expression *comparison(Parser *parser) {
  Expression *first = sum(parser);
  if (is_at(parser, "in") || is_at(parser, "not")) return membership(parser, first);
  Expression *chain = new_expression(parser, IS_COMPARISON, parser->next->place, first, NULL);
  for (uint8_t relation; (relation = take_relation(parser));) {
    PUSH(parser->arena, chain->relations, relation);
    add_part(parser, chain, sum(parser));
  }
  return chain->relations.count ? chain : first;
}

// negation = "not" negation | comparison
static Expression *negation(Parser *parser) {
  Place place = parser->next->place;
  if (!take(parser, "not")) return comparison(parser);
  check_depth(parser, ++parser->depth);
  Expression *operand = negation(parser);
  parser->depth--;
  return new_expression(parser, IS_NOT, place, operand, NULL);
}

// conjunction = negation ("and" negation)*
static Expression *conjunction(Parser *parser) {
  Expression *left = negation(parser);
  for (Place place; place = parser->next->place, take(parser, "and");)
    left = new_expression(parser, IS_AND, place, left, negation(parser));
  return left;
}

// disjunction = conjunction ("or" conjunction)*
static Expression *disjunction(Parser *parser) {
  Expression *left = conjunction(parser);
  for (Place place; place = parser->next->place, take(parser, "or");)
    left = new_expression(parser, IS_OR, place, left, conjunction(parser));
  return left;
}

// expression = disjunction ("if" disjunction "else" expression)?
Expression *parse_expression(Parser *parser) {
  check_depth(parser, ++parser->depth);
  Expression *expression = disjunction(parser);
  Place place = parser->next->place;
  if (take(parser, "if")) {
    expression = new_expression(parser, IS_CONDITIONAL, place, disjunction(parser), expression);
    require(parser, "else");
    add_part(parser, expression, parse_expression(parser));
  }
  parser->depth--;
  return expression;
}
