// Statements and definitions. Each function has its rule above it.
#include "tm/program/parser.h"

static Statement *new_statement(Parser *parser, StatementKind kind, const Lexeme *first) {
  Statement *statement = NEW(parser->arena, Statement);
  *statement = (Statement){kind, first->place, .number = parser->script->statements.count};
  PUSH(parser->arena, parser->script->statements, statement);
  return statement;
}

// Its text runs from `first` to the token just taken, on one line.
static void note_text(const Parser *parser, Statement *statement, const Lexeme *first) {
  Text text = {.arena = parser->arena};
  for (const Lexeme *at = first; at < parser->next; at++) {
    if (at > first && at->start > at[-1].end) text_add(&text, " ");
    text_add_bytes(&text, at->start, (size_t)(at->end - at->start));
  }
  statement->text = text_string(&text);
}

static void add_target(Parser *parser, Statement *statement, Expression *target) {
  if (target->kind != IS_NAME)
    fail(parser->arena, STATUS_BAD_INPUT, target->place,
         "only a variable can be assigned to; the word is read-only");
  declare(parser, parser->function, target->text);
  PUSH(parser->arena, statement->targets, target);
}

static Expressions expression_list(Parser *parser) {
  Expressions list = {0};
  do PUSH(parser->arena, list, parse_expression(parser));
  while (take(parser, ","));
  return list;
}

// update = name ("+=" | "-=" | "*=" | "//=" | "%=") expression
static bool update(Parser *parser, Statement *statement, Expression *target) {
  static const char *const marks[] = {"+=", "-=", "*=", "//=", "%="};
  Place place = parser->next->place;
  for (size_t i = 0; i < LENGTH(marks); i++) {
    if (!take(parser, marks[i])) continue;
    add_target(parser, statement, target);
    PUSH(parser->arena, statement->values,
         new_expression(parser, (ExpressionKind)(IS_SUM + i), place, target,
                        parse_expression(parser)));
    return true;
  }
  return false;
}

// assignment = names "=" expressions | (name "=")+ expression | update | expression
static void assignment(Parser *parser, Statement *statement) {
  Expressions list = expression_list(parser);
  if (list.count == 1 && update(parser, statement, list.items[0])) return;
  size_t width = list.count;
  while (take(parser, "=")) {
    EACH (target, list) add_target(parser, statement, *target);
    list = expression_list(parser);
    if (list.count != width || (width > 1 && is_at(parser, "=")))
      fail(parser->arena, STATUS_BAD_INPUT, statement->place,
           "an assignment needs one value for each variable");
  }
  if (!statement->targets.count && width > 1) unexpected(parser, "'='");
  statement->values = list;
  if (statement->targets.count) return;
  statement->kind = list.items[0]->kind == IS_TEXT ? DO_PASS : DO_EVALUATE;
  if (statement->kind == DO_PASS)
    parser->script->texts.count--, statement->values.count = 0; // a docstring
}

// simple = "pass" | "break" | "continue" | "return" expression? | assignment
static Statement *simple(Parser *parser) {
  const Lexeme *first = parser->next;
  Statement *statement = new_statement(parser, DO_ASSIGN, first);
  if (take(parser, "pass")) {
    statement->kind = DO_PASS;
  } else if (take(parser, "break") || take(parser, "continue")) {
    statement->kind = *first->text == 'b' ? DO_BREAK : DO_CONTINUE;
    if (!parser->loops)
      error_at(parser->arena, first->place, "`%s` must be in a loop", first->text);
  } else if (take(parser, "return")) {
    statement->kind = DO_RETURN;
    if (parser->next->kind != A_NEWLINE && !is_at(parser, ";"))
      PUSH(parser->arena, statement->values, parse_expression(parser));
    if (is_at(parser, ","))
      fail(parser->arena, STATUS_BAD_INPUT, parser->next->place,
           "there are no tuples as values, so a function returns one");
  } else {
    assignment(parser, statement);
  }
  note_text(parser, statement, first);
  return statement;
}

// line = simple (";" simple)* ";"? NEWLINE
static void line(Parser *parser, Suite *suite) {
  do PUSH(parser->arena, *suite, simple(parser));
  while (take(parser, ";") && parser->next->kind != A_NEWLINE);
  if (parser->next->kind != A_NEWLINE) unexpected(parser, "the end of the line");
  parser->next++;
}

static void statement_into(Parser *parser, Suite *suite);

// suite = ":" (line | NEWLINE INDENT statement+ DEDENT)
static Suite suite(Parser *parser) {
  Suite body = {0};
  require(parser, ":");
  check_depth(parser, ++parser->depth);
  if (parser->next->kind != A_NEWLINE) {
    line(parser, &body);
  } else {
    if ((++parser->next)->kind != AN_INDENT) unexpected(parser, "an indented block");
    for (parser->next++; parser->next->kind != A_DEDENT;) statement_into(parser, &body);
    parser->next++;
  }
  parser->depth--;
  return body;
}

// if = ("if" | "elif") expression suite (elif | "else" suite)?
static Statement *conditional(Parser *parser) {
  const Lexeme *first = parser->next++;
  Statement *statement = new_statement(parser, DO_IF, first);
  PUSH(parser->arena, statement->values, parse_expression(parser));
  note_text(parser, statement, first);
  statement->body = suite(parser);
  check_depth(parser, ++parser->depth);
  if (is_at(parser, "elif"))
    PUSH(parser->arena, statement->otherwise, conditional(parser));
  else if (take(parser, "else"))
    statement->otherwise = suite(parser);
  parser->depth--;
  return statement;
}

// for = "for" name "in" ("w" | "range" arguments)
static void for_heading(Parser *parser, Statement *statement) {
  const Lexeme *name = require_name(parser);
  if (is_at(parser, ",") || equal(name->text, "w"))
    fail(parser->arena, STATUS_BAD_INPUT, name->place,
         "a loop has one variable, and that is not w");
  Expression *target = new_expression(parser, IS_NAME, name->place, NULL, NULL);
  target->text = name->text;
  PUSH(parser->arena, parser->mentions, {target, parser->function});
  add_target(parser, statement, target);
  require(parser, "in");
  if (is_at(parser, "w") && equal(parser->next[1].text, "[")) parse_expression(parser);
  statement->kind = take(parser, "w") ? DO_FOR_WORD : DO_FOR_RANGE;
  if (statement->kind == DO_FOR_WORD) return;
  Place place = parser->next->place;
  if (!take(parser, "range")) unexpected(parser, "w or range(…)");
  Expressions given = parse_arguments(parser);
  if (!given.count || given.count > 3)
    fail(parser->arena, STATUS_BAD_INPUT, place, "range takes one to three arguments");
  if (given.count == 1) PUSH(parser->arena, statement->values, new_integer(parser, 0, place));
  EACH (argument, given) PUSH(parser->arena, statement->values, *argument);
  if (given.count < 3) PUSH(parser->arena, statement->values, new_integer(parser, 1, place));
}

// loop = ("while" expression | for) suite
static Statement *loop(Parser *parser) {
  const Lexeme *first = parser->next++;
  Statement *statement = new_statement(parser, DO_WHILE, first);
  if (equal(first->text, "for"))
    for_heading(parser, statement);
  else
    PUSH(parser->arena, statement->values, parse_expression(parser));
  note_text(parser, statement, first);
  parser->loops++;
  statement->body = suite(parser);
  parser->loops--;
  if (is_at(parser, "else"))
    fail(parser->arena, STATUS_BAD_INPUT, parser->next->place,
         "a loop has no `else` here; use a flag");
  return statement;
}

static Place last_statement(const Parser *parser, Place otherwise) {
  return parser->script->statements.count ? TOP(parser->script->statements)->place : otherwise;
}

// def = "def" name "(" (name ("," name)*)? ")" suite
static void definition(Parser *parser) {
  if (parser->depth)
    fail(parser->arena, STATUS_BAD_INPUT, parser->next->place, "`def` belongs at the top level");
  parser->next++;
  const Lexeme *name = require_name(parser);
  Function *function = parser->function = NEW(parser->arena, Function);
  *function = (Function){name->text, .place = name->place};
  PUSH(parser->arena, parser->script->functions, function);
  require(parser, "(");
  while (!take(parser, ")")) {
    const Lexeme *parameter = require_name(parser);
    declare(parser, function, parameter->text);
    if (++function->parameters != function->variables.count || equal(parameter->text, "w"))
      fail(parser->arena, STATUS_BAD_INPUT, parameter->place,
           "the name '%s' is taken; every function can read w as it is", parameter->text);
    if (!is_at(parser, ")")) require(parser, ",");
  }
  function->body = suite(parser);
  function->end = last_statement(parser, function->place);
  parser->function = &parser->script->main;
}

// statement = if | loop | def | line
static void statement_into(Parser *parser, Suite *into) {
  if (is_at(parser, "if"))
    PUSH(parser->arena, *into, conditional(parser));
  else if (is_at(parser, "while") || is_at(parser, "for"))
    PUSH(parser->arena, *into, loop(parser));
  else if (is_at(parser, "def"))
    definition(parser);
  else
    line(parser, into);
}

const Script *parse_program(Arena *arena, const char *text, Place origin) {
  Script *script = NEW(arena, Script);
  Parser parser = {arena, split_program(arena, text, origin), script, .function = &script->main};
  script->main.place = origin;
  declare(&parser, &script->main, "n");
  script->main.parameters = 1;
  while (parser.next->kind != THE_END) statement_into(&parser, &script->main.body);
  script->main.end = last_statement(&parser, origin);
  resolve_names(&parser);
  stop_on_errors(arena);
  return script;
}
