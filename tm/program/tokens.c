#include "tm/program/tokens.h"

#include "support/diagnostic.h"
#include "support/limits.h"

#include <ctype.h>

typedef struct {
  Arena *arena;
  const char *next;
  Place place;
  uint32_t first_column;
  VECTOR(Lexeme) found;
  VECTOR(size_t) indents;
  size_t brackets;
} Splitter;

static void skip(Splitter *splitter, size_t bytes) {
  for (; bytes--; splitter->next++) {
    if (*splitter->next == '\n')
      splitter->place.line++, splitter->place.column = splitter->first_column;
    else
      splitter->place.column += !utf8_continues(*splitter->next);
  }
}

static void add(Splitter *splitter, WordKind kind, size_t bytes) {
  const char *start = splitter->next;
  if (splitter->found.count == MAX_PROGRAM_TOKENS)
    fail(splitter->arena, STATUS_LIMIT, splitter->place,
         "program size limit: a program may have %s tokens",
         grouped(splitter->arena, MAX_PROGRAM_TOKENS));
  PUSH(splitter->arena, splitter->found,
       {kind, copy_string(splitter->arena, start, bytes), start, start + bytes, splitter->place});
  skip(splitter, bytes);
}

static _Noreturn void refuse(const Splitter *splitter, const char *cause) {
  fail(splitter->arena, STATUS_BAD_INPUT, splitter->place, "%s", cause);
}

static void read_indent(Splitter *splitter) {
  size_t width = strspn(splitter->next, " ");
  char first = splitter->next[strspn(splitter->next, " \t")];
  skip(splitter, width);
  if (!first || first == '\n' || first == '#') return;
  if (*splitter->next == '\t') refuse(splitter, "this line is indented with a tab; use spaces");
  bool is_first = !splitter->indents.count;
  if (is_first || width > TOP(splitter->indents)) {
    PUSH(splitter->arena, splitter->indents, width);
    if (!is_first) add(splitter, AN_INDENT, 0);
  }
  for (; splitter->indents.count > 1 && width < TOP(splitter->indents); splitter->indents.count--)
    add(splitter, A_DEDENT, 0);
  if (width != TOP(splitter->indents))
    refuse(splitter, "this line is indented like none of the blocks around it");
}

static void read_text(Splitter *splitter) {
  const char *start = splitter->next;
  size_t quotes = start[1] == *start && start[2] == *start ? 3 : 1;
  Text text = {.arena = splitter->arena};
  const char *at = start + quotes;
  for (; strncmp(at, start, quotes) != 0; at++) {
    if (!*at || (*at == '\n' && quotes == 1)) refuse(splitter, "this text is never closed");
    if (*at == '\\' && (!*++at || !strchr("\\'\"t", *at)))
      refuse(splitter, "the escapes in a text are \\\\, \\', \\\" and \\t");
    text_add_bytes(&text, at[-1] == '\\' && *at == 't' && at[-2] != '\\' ? "\t" : at, 1);
  }
  add(splitter, A_TEXT, (size_t)(at + quotes - start));
  TOP(splitter->found).text = text_string(&text);
}

static bool is_letter(const char *at) {
  uint32_t point = *at ? utf8_decode(at) : 0;
  return point < 0x80 ? isalnum((int)point) || point == '_'
                      : point >= 0xc0 && point < 0x2000 && point != 0xd7 && point != 0xf7;
}

static void read_token(Splitter *splitter) {
  static const char *const long_marks[] = {"//=", "**=", "<<=", ">>=", "//", "**", "<<", ">>",
                                           "<=",  ">=",  "==",  "!=",  "+=", "-=", "*=", "%=",
                                           "/=",  "&=",  "|=",  "^=",  ":=", "->"};
  const char *start = splitter->next, *end = start;
  while (is_letter(end)) end += utf8_width(end);
  if (end > start) {
    add(splitter, isdigit((uint8_t)*start) ? A_NUMBER : A_NAME, (size_t)(end - start));
    return;
  }
  if (!isascii(*start) || !isgraph(*start))
    refuse(splitter, format(splitter->arena, "the character U+%04X has no meaning in a program",
                            utf8_decode(start)));
  size_t length = 1;
  for (size_t i = 0; i < LENGTH(long_marks); i++)
    if (starts_with(start, long_marks[i])) length = MAX(length, strlen(long_marks[i]));
  splitter->brackets += *start == '(' || *start == '[';
  splitter->brackets -= splitter->brackets && (*start == ')' || *start == ']');
  add(splitter, A_MARK, length);
}

static void end_line(Splitter *splitter) {
  WordKind last = splitter->found.count ? TOP(splitter->found).kind : A_NEWLINE;
  if (last != A_NEWLINE) add(splitter, A_NEWLINE, 0);
}

const Lexeme *split_program(Arena *arena, const char *text, Place origin) {
  Splitter splitter = {arena, text, origin, .first_column = origin.column};
  read_indent(&splitter);
  while (*splitter.next) {
    const char *at = splitter.next;
    if (*at == '\n' && !splitter.brackets) {
      end_line(&splitter);
      skip(&splitter, 1);
      read_indent(&splitter);
    } else if (*at == '#') {
      skip(&splitter, strcspn(at, "\n"));
    } else if (strchr(" \t\n", *at) || starts_with(at, "\\\n")) {
      skip(&splitter, *at == '\\' ? 2 : 1);
    } else {
      (*at == '"' || *at == '\'' ? read_text : read_token)(&splitter);
    }
  }
  end_line(&splitter);
  if (splitter.found.count) splitter.place = TOP(splitter.found).place;
  for (; splitter.indents.count > 1; splitter.indents.count--) add(&splitter, A_DEDENT, 0);
  add(&splitter, THE_END, 0);
  return splitter.found.items;
}
