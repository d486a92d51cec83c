#include "tm/program/parser.h"

#include "support/limits.h"

#define NOT_LOG_SPACE ", since that would not be log-space"

static const struct {
  const char *tokens, *reason;
} lacking[] = {
    {"[ list tuple sorted reversed zip enumerate map filter", "there are no lists" NOT_LOG_SPACE},
    {"{ dict set", "there are no dictionaries or sets" NOT_LOG_SPACE},
    {"str bin chr format", "there is no string building" NOT_LOG_SPACE},
    {".", "there are no methods or fractions; w can only be indexed and looped over"},
    {"** **= pow", "there is no power; multiply in a loop"},
    {"/ /= float", "there are no fractions; // divides integers"},
    {"<< >> <<= >>= & | ^ ~ &= |= ^=", "there are no bit operations; use *, //, %, `and` and `or`"},
    {"lambda yield class async await", "a program has only plain functions, defined with `def`"},
    {"import from", "a program imports nothing"},
    {"global nonlocal", "a function may read the variables of the top level, but not assign them"},
    {"try raise with assert del except finally match",
     "this statement is not part of the language"},
    {"print input", "a program reads w, and writes with output(c)"},
    {"None is :=", "this is not part of the language"},
    {"sum any all ord divmod bool",
     "this function is not part of the language; write it with `def`"},
};

static const char *const keywords[] = {
    "if",       "elif",   "else",  "while",  "for",     "in",     "def",      "return", "break",
    "continue", "pass",   "and",   "or",     "not",     "True",   "False",    "None",   "is",
    "lambda",   "yield",  "class", "import", "from",    "global", "nonlocal", "try",    "raise",
    "with",     "assert", "del",   "except", "finally", "async",  "await",    "as"};

bool is_at(const Parser *parser, const char *text) {
  return (parser->next->kind == A_MARK || parser->next->kind == A_NAME) &&
         equal(parser->next->text, text);
}

bool take(Parser *parser, const char *text) {
  if (!is_at(parser, text)) return false;
  parser->next++;
  return true;
}

void refuse_if_lacking(const Parser *parser, const Lexeme *lexeme) {
  for (size_t i = 0; i < LENGTH(lacking) && lexeme->kind != A_TEXT; i++) {
    Strings tokens = split(parser->arena, lacking[i].tokens, " ");
    if (is_among(lexeme->text, tokens.items, tokens.count))
      fail(parser->arena, STATUS_BAD_INPUT, lexeme->place, "`%s`: %s", lexeme->text,
           lacking[i].reason);
  }
}

void unexpected(const Parser *parser, const char *wanted) {
  static const char *const layout[] = {[A_NEWLINE] = "the end of the line",
                                       [AN_INDENT] = "an indented line",
                                       [A_DEDENT] = "the end of the block",
                                       [THE_END] = "the end of the program"};
  const Lexeme *found = parser->next;
  refuse_if_lacking(parser, found);
  fail(parser->arena, STATUS_BAD_INPUT, found->place, "expected %s, but found %s", wanted,
       layout[found->kind]
           ? layout[found->kind]
           : format(parser->arena, "'%s'", abbreviate(parser->arena, found->text, 30)));
}

void require(Parser *parser, const char *text) {
  if (!take(parser, text)) unexpected(parser, format(parser->arena, "'%s'", text));
}

const Lexeme *require_name(Parser *parser) {
  if (parser->next->kind != A_NAME || is_among(parser->next->text, keywords, LENGTH(keywords)))
    unexpected(parser, "a name or a value");
  return parser->next++;
}

void check_depth(const Parser *parser, size_t depth) {
  if (depth > MAX_PROGRAM_DEPTH)
    fail(parser->arena, STATUS_LIMIT, parser->next->place,
         "program depth limit: blocks, expressions and calls may each nest %d deep",
         MAX_PROGRAM_DEPTH);
}
