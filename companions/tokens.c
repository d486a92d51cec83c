#include "companions/tokens.h"

#include "support/diagnostic.h"

#include <ctype.h>

typedef struct {
  Arena *arena;
  const Vocabulary *vocabulary;
  Strings marks, reserved;
  Map texts;
  const char *next;
  Place place;
} Scanner;

static void skip(Scanner *scanner, size_t bytes) {
  for (; bytes--; scanner->next++) {
    if (*scanner->next == '\n')
      scanner->place.line++, scanner->place.column = 1;
    else
      scanner->place.column += !utf8_continues(*scanner->next);
  }
}

static void skip_nested_comment(Scanner *scanner) {
  Place start = scanner->place;
  size_t depth = 0;
  do {
    if (!*scanner->next)
      fail(scanner->arena, STATUS_BAD_INPUT, start, "this comment is never closed");
    bool opens = starts_with(scanner->next, "(*"), closes = starts_with(scanner->next, "*)");
    depth = depth + opens - closes;
    skip(scanner, opens || closes ? 2 : 1);
  } while (depth);
}

static void skip_to_token(Scanner *scanner) {
  for (bool by_lines = scanner->vocabulary->has_line_comments;;) {
    skip(scanner, strspn(scanner->next, " \t\n"));
    if (!starts_with(scanner->next, by_lines ? "--" : "(*")) return;
    if (by_lines)
      skip(scanner, strcspn(scanner->next, "\n"));
    else
      skip_nested_comment(scanner);
  }
}

static bool is_letter(char byte) { return (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z'; }

static size_t name_length(const Scanner *scanner) {
  const char *at = scanner->next;
  if (!is_letter(*at) && !strchr(scanner->vocabulary->name_starters, *at)) return 0;
  for (at++; is_letter(*at) || isdigit((uint8_t)*at) || *at == '_' || *at == '\'';) at++;
  return (size_t)(at - scanner->next);
}

static size_t mark_length(const Scanner *scanner) {
  size_t length = 0;
  EACH (mark, scanner->marks)
    if (starts_with(scanner->next, *mark)) length = MAX(length, strlen(*mark));
  if (length) return length;
  uint32_t character = utf8_decode(scanner->next);
  fail(scanner->arena, STATUS_BAD_INPUT, scanner->place, "the character %s has no meaning here",
       character < 0x80 && isgraph((int)character) ? format(scanner->arena, "'%c'", *scanner->next)
                                                   : format(scanner->arena, "U+%04X", character));
}

static Written scan(Scanner *scanner) {
  size_t digits = strspn(scanner->next, "0123456789"), letters = name_length(scanner),
         length = digits    ? digits
                  : letters ? letters
                            : mark_length(scanner);
  void **text = map_slot(&scanner->texts, scanner->next, length);
  if (!*text) *text = (void *)copy_string(scanner->arena, scanner->next, length);
  bool is_name = letters && !is_among(*text, scanner->reserved.items, scanner->reserved.count);
  Written token = {digits    ? ITS_A_NUMBER
                   : is_name ? ITS_A_NAME
                             : ITS_A_MARK,
                   *text, scanner->place};
  skip(scanner, length);
  return token;
}

Tokens tokens_of(Arena *arena, const Source *source, const Vocabulary *vocabulary) {
  Scanner scanner = {arena,
                     vocabulary,
                     split(arena, vocabulary->marks, " "),
                     split(arena, vocabulary->reserved, " "),
                     {.arena = arena},
                     source->text,
                     {source, 1, 1}};
  VECTOR(Written) found = {0};
  Place end = scanner.place;
  for (skip_to_token(&scanner); *scanner.next; skip_to_token(&scanner)) {
    PUSH(arena, found, scan(&scanner));
    end = scanner.place;
  }
  for (int i = 0; i < 4; i++) PUSH(arena, found, {ITS_THE_END, "", end});
  return (Tokens){arena, found.items};
}

void tokens_refuse(const Tokens *tokens, const char *wanted) {
  const Written *found = tokens->next;
  fail(tokens->arena, STATUS_BAD_INPUT, found->place, "expected %s, but found %s", wanted,
       found->category == ITS_THE_END
           ? "the end of the file"
           : format(tokens->arena, "'%s'", abbreviate(tokens->arena, found->text, 40)));
}

void tokens_expect(Tokens *tokens, const char *text) {
  if (!tokens_accept(tokens, text)) tokens_refuse(tokens, format(tokens->arena, "'%s'", text));
}

const char *tokens_name(Tokens *tokens) {
  if (tokens->next->category != ITS_A_NAME) tokens_refuse(tokens, "a name");
  return tokens->next++->text;
}

bool integer_from(const char *digits, bool is_negative, int64_t *value) {
  for (*value = 0; *digits; digits++)
    if (__builtin_mul_overflow(*value, 10, value) ||
        __builtin_add_overflow(*value, is_negative ? '0' - *digits : *digits - '0', value))
      return false;
  return true;
}

int64_t tokens_integer(Tokens *tokens) {
  bool is_negative = tokens_accept(tokens, "-");
  if (tokens->next->category != ITS_A_NUMBER) tokens_refuse(tokens, "a number");
  int64_t value;
  if (!integer_from(tokens->next->text, is_negative, &value))
    fail(tokens->arena, STATUS_BAD_INPUT, tokens->next->place,
         "this number does not fit in a signed integer of 64 bits");
  tokens->next++;
  return value;
}
