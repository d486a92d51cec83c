// The paper's own notation, ⟨⟨λx.⟨x⟩x⟩(λx.x)^2⟩c0, is a case of this grammar:
//
//   term = ("\" | "λ") name+ "." term | atom bag*
//   atom = name | "c0" | "(" term ")" | "<" term ">" | "⟨" term "⟩"
//   bag  = "[" (term power? ("," term power?)*)? "]" | "1" | atom power?
//   power = "^" number
#include "lambda/resource/resource.h"

#include "lambda/lexer.h"
#include "support/diagnostic.h"
#include "support/limits.h"

#include <ctype.h>

typedef struct {
  Resources *resources;
  Arena *arena;
  const Source *source;
  const char *next;
  Strings binders;
  size_t depth;
} Parser;

static _Noreturn void refuse(const Parser *parser, Status status, const char *cause) {
  fail(parser->arena, status, source_place(parser->source, parser->next), "%s", cause);
}

static void check_size(const Parser *parser, size_t size) {
  if (size > MAX_RESOURCE_SIZE)
    refuse(parser, STATUS_LIMIT,
           format(parser->arena, "resource size limit: a resource term may have size %d",
                  MAX_RESOURCE_SIZE));
}

static bool at(Parser *parser, const char *text) {
  parser->next = skip_blanks(parser->next, parser->source->text + parser->source->length);
  return starts_with(parser->next, text);
}

static bool accept(Parser *parser, const char *text) {
  if (!at(parser, text)) return false;
  parser->next += strlen(text);
  return true;
}

static void expect(Parser *parser, const char *text) {
  if (!accept(parser, text))
    refuse(parser, STATUS_BAD_INPUT,
           format(parser->arena, "expected '%s' in this resource term", text));
}

static bool at_name(Parser *parser) { return at(parser, "") && isalpha((uint8_t)*parser->next); }

static const char *name(Parser *parser) {
  if (!at_name(parser)) refuse(parser, STATUS_BAD_INPUT, "expected a name or a resource term");
  const char *start = parser->next;
  while (isalnum((uint8_t)*parser->next) || *parser->next == '_' || *parser->next == '\'')
    parser->next++;
  return copy_string(parser->arena, start, (size_t)(parser->next - start));
}

static const Resource *term(Parser *parser);

static const char *const brackets[][2] = {{"(", ")"}, {"<", ">"}, {"⟨", "⟩"}};

static const Resource *atom(Parser *parser) {
  for (size_t i = 0; i < LENGTH(brackets); i++) {
    if (!accept(parser, brackets[i][0])) continue;
    const Resource *inside = term(parser);
    expect(parser, brackets[i][1]);
    return inside;
  }
  const char *start = parser->next, *text = name(parser);
  for (size_t i = parser->binders.count; i--;)
    if (equal(parser->binders.items[i], text))
      return resource_var(parser->resources, (uint32_t)(parser->binders.count - 1 - i));
  if (equal(text, "c0")) return resource_constant(parser->resources);
  parser->next = start;
  refuse(parser, STATUS_BAD_INPUT, format(parser->arena, "unbound variable '%s'", text));
}

static void add_with_power(Parser *parser, Bag *bag, const Resource *item) {
  size_t copies = 1;
  if (accept(parser, "^")) {
    if (!isdigit((uint8_t)*parser->next))
      refuse(parser, STATUS_BAD_INPUT, "expected a number of copies");
    for (copies = 0; isdigit((uint8_t)*parser->next); parser->next++)
      check_size(parser, copies = copies * 10 + (size_t)(*parser->next - '0'));
  }
  while (copies--) PUSH(parser->arena, *bag, item);
  check_size(parser, bag->count);
}

static Bag bag(Parser *parser) {
  Bag items = {0};
  if (accept(parser, "1")) return items;
  if (!accept(parser, "[")) {
    add_with_power(parser, &items, atom(parser));
    return items;
  }
  if (accept(parser, "]")) return items;
  do add_with_power(parser, &items, term(parser));
  while (accept(parser, ","));
  expect(parser, "]");
  return items;
}

static const Resource *abstraction(Parser *parser) {
  size_t outer = parser->binders.count;
  do PUSH(parser->arena, parser->binders, name(parser));
  while (at_name(parser));
  check_size(parser, parser->binders.count);
  expect(parser, ".");
  const Resource *result = term(parser);
  for (; parser->binders.count > outer; parser->binders.count--)
    result = resource_lam(parser->resources, result);
  return result;
}

static bool at_bag(Parser *parser) {
  return at_name(parser) || at(parser, "[") || at(parser, "1") || at(parser, "(") ||
         at(parser, "<") || at(parser, "⟨");
}

static const Resource *term(Parser *parser) {
  check_size(parser, ++parser->depth);
  const Resource *result =
      accept(parser, "\\") || accept(parser, "λ") ? abstraction(parser) : atom(parser);
  for (check_size(parser, result->size); at_bag(parser); check_size(parser, result->size))
    result = resource_app(parser->resources, result, bag(parser));
  parser->depth--;
  return result;
}

const Resource *resource_parse(Resources *resources, const Source *source) {
  Parser parser = {
      .resources = resources, .arena = resources->arena, .source = source, .next = source->text};
  const Resource *result = term(&parser);
  if (at(&parser, "") && *parser.next)
    refuse(&parser, STATUS_BAD_INPUT, "the resource term is complete here, but more follows");
  return result;
}

// ---- Printing

static void print_name(Text *out, size_t depth) {
  text_format(out, "%c", "xyzuvw"[depth % 6]);
  if (depth >= 6) text_format(out, "%zu", depth / 6);
}

static void print(Text *out, const Resource *term, size_t depth, bool parenthesised) {
  text_add(out, parenthesised ? "(" : "");
  if (term->kind == TERM_CONSTANT) text_add(out, "c0");
  if (term->kind == TERM_VAR) print_name(out, depth - 1 - term->index);
  if (term->kind == TERM_LAM) {
    for (text_add(out, "\\"); term->kind == TERM_LAM; term = term->inner) {
      print_name(out, depth++);
      text_add(out, term->inner->kind == TERM_LAM ? " " : ". ");
    }
    print(out, term, depth, false);
  } else if (term->kind == TERM_APP) {
    print(out, term->inner, depth, term->inner->kind == TERM_LAM);
    text_add(out, " [");
    for (size_t i = 0, copies; i < term->bag.count; i += copies) {
      copies = bag_run(term->bag, i);
      text_add(out, i ? ", " : "");
      print(out, term->bag.items[i], depth, copies > 1 && term->bag.items[i]->inner);
      if (copies > 1) text_format(out, "^%zu", copies);
    }
    text_add(out, "]");
  }
  text_add(out, parenthesised ? ")" : "");
}

const char *resource_text(Arena *arena, const Resource *term) {
  Text text = {.arena = arena};
  print(&text, term, 0, false);
  return text.items;
}
