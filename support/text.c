#include "support/text.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>

void text_add_bytes(Text *text, const char *bytes, size_t length) {
  RESERVE(text->arena, *text, text->count + length + 1);
  if (length) memcpy(text->items + text->count, bytes, length);
  text->count += length;
  text->items[text->count] = '\0';
}

void text_add(Text *text, const char *string) { text_add_bytes(text, string, strlen(string)); }

void text_repeat(Text *text, const char *string, size_t times) {
  while (times--) text_add(text, string);
}

void text_vformat(Text *text, const char *pattern, va_list arguments) {
  va_list again;
  va_copy(again, arguments);
  size_t length = (size_t)vsnprintf(NULL, 0, pattern, again);
  va_end(again);
  RESERVE(text->arena, *text, text->count + length + 1);
  vsnprintf(text->items + text->count, length + 1, pattern, arguments);
  text->count += length;
}

void text_format(Text *text, const char *pattern, ...) {
  va_list arguments;
  va_start(arguments, pattern);
  text_vformat(text, pattern, arguments);
  va_end(arguments);
}

const char *text_string(const Text *text) { return text->count ? text->items : ""; }

const char *format(Arena *arena, const char *pattern, ...) {
  Text text = {.arena = arena};
  va_list arguments;
  va_start(arguments, pattern);
  text_vformat(&text, pattern, arguments);
  va_end(arguments);
  return text_string(&text);
}

const char *copy_string(Arena *arena, const char *bytes, size_t length) {
  return memcpy(arena_alloc(arena, length + 1, 1), bytes, length);
}

const char *join(Arena *arena, const char *const *strings, size_t count, const char *separator) {
  Text text = {.arena = arena};
  for (size_t i = 0; i < count; i++) {
    if (i) text_add(&text, separator);
    text_add(&text, strings[i]);
  }
  return text_string(&text);
}

const char *trim(Arena *arena, const char *bytes, size_t length) {
  while (length && (*bytes == ' ' || *bytes == '\t')) bytes++, length--;
  while (length && (bytes[length - 1] == ' ' || bytes[length - 1] == '\t')) length--;
  return copy_string(arena, bytes, length);
}

bool is_among(const char *string, const char *const *candidates, size_t count) {
  for (size_t i = 0; i < count; i++)
    if (equal(string, candidates[i])) return true;
  return false;
}

Strings split(Arena *arena, const char *text, const char *separators) {
  Strings parts = {0};
  for (size_t length;; text += length + 1) {
    length = strcspn(text, separators);
    PUSH(arena, parts, trim(arena, text, length));
    if (!text[length]) return parts;
  }
}

const char *group_digits(Arena *arena, const char *digits) {
  Text text = {.arena = arena};
  for (size_t left = strlen(digits); left; left--) {
    text_add_bytes(&text, digits++, 1);
    if (left > 1 && left % 3 == 1) text_add(&text, ",");
  }
  return text_string(&text);
}

const char *grouped(Arena *arena, uint64_t number) {
  return group_digits(arena, format(arena, "%" PRIu64, number));
}

const char *counted(Arena *arena, uint64_t number, const char *noun) {
  return format(arena, "%s %s%s", grouped(arena, number), noun, number == 1 ? "" : "s");
}

// Table 3-7 of the Unicode standard, which rules out overlong forms and surrogates.
size_t utf8_width(const char *string) {
  const uint8_t *bytes = (const uint8_t *)string;
  if (bytes[0] < 0x80) return 1;
  if (bytes[0] < 0xc2 || bytes[0] > 0xf4) return 0;
  size_t width = bytes[0] < 0xe0 ? 2 : bytes[0] < 0xf0 ? 3 : 4;
  unsigned lowest = bytes[0] == 0xe0 ? 0xa0 : bytes[0] == 0xf0 ? 0x90 : 0x80;
  unsigned highest = bytes[0] == 0xed ? 0x9f : bytes[0] == 0xf4 ? 0x8f : 0xbf;
  if (bytes[1] < lowest || bytes[1] > highest) return 0;
  for (size_t i = 2; i < width; i++)
    if (!utf8_continues(string[i])) return 0;
  return width;
}

bool utf8_is_valid(const char *string) {
  while (*string && utf8_width(string)) string += utf8_width(string);
  return !*string;
}

uint32_t utf8_decode(const char *string) {
  size_t width = utf8_width(string);
  uint32_t character = (uint8_t)*string & (width > 1 ? 0x7fU >> width : 0x7fU);
  for (size_t i = 1; i < width; i++) character = character << 6 | ((uint8_t)string[i] & 0x3fU);
  return character;
}

const char *utf8_encoded(Arena *arena, uint32_t point) {
  size_t width = point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
  char *bytes = NEW_ARRAY(arena, char, width + 1);
  for (size_t i = width; --i; point >>= 6) bytes[i] = (char)(0x80 | (point & 0x3f));
  bytes[0] = (char)(width == 1 ? point : 0xf00U >> width | point);
  return bytes;
}

size_t utf8_length(const char *string) {
  size_t length = 0;
  for (; *string; string++) length += !utf8_continues(*string);
  return length;
}

const char *abbreviate(Arena *arena, const char *string, size_t characters) {
  Text text = {.arena = arena};
  for (; *string && characters; characters--) {
    size_t width = utf8_width(string);
    if (!width || iscntrl((uint8_t)*string)) {
      text_format(&text, "\\x%02x", (uint8_t)*string++);
    } else {
      text_add_bytes(&text, string, width);
      string += width;
    }
  }
  if (*string) text_add(&text, "…");
  return text_string(&text);
}

enum { LONGEST_SUGGESTED = 40 };

// Edits between two short strings, ignoring case. Swapping two neighbours is one edit.
static size_t edit_distance(const char *a, size_t rows, const char *b, size_t columns) {
  size_t cost[LONGEST_SUGGESTED + 1][LONGEST_SUGGESTED + 1];
  for (size_t i = 0; i <= rows; i++) {
    for (size_t j = 0; j <= columns; j++) {
      cost[i][j] = i + j;
      if (!i || !j) continue;
      size_t differs = tolower((uint8_t)a[i - 1]) != tolower((uint8_t)b[j - 1]);
      cost[i][j] = MIN(cost[i - 1][j - 1] + differs, MIN(cost[i - 1][j], cost[i][j - 1]) + 1);
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
        cost[i][j] = MIN(cost[i][j], cost[i - 2][j - 2] + 1);
    }
  }
  return cost[rows][columns];
}

const char *suggestion(Arena *arena, const char *typed, const char *const *candidates,
                       size_t count) {
  size_t length = strlen(typed), nearest = MIN(length, length / 3 + 2);
  const char *best = NULL;
  for (size_t i = 0; i < count && length <= LONGEST_SUGGESTED; i++) {
    size_t other = strlen(candidates[i]);
    if (other > LONGEST_SUGGESTED) continue;
    size_t distance = edit_distance(typed, length, candidates[i], other);
    if (distance < nearest) nearest = distance, best = candidates[i];
  }
  return best ? format(arena, "; did you mean '%s'?", best) : "";
}
