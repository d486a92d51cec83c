// Building and slicing UTF-8 strings. `Text text = {.arena = arena}` is empty.
#pragma once

#include "support/vector.h"

#include <stdarg.h>
#include <stdint.h>
#include <string.h>

#define PRINTF_LIKE(format_at) __attribute__((format(printf, format_at, (format_at) + 1)))

typedef struct {
  Arena *arena;
  char *items;
  size_t count, capacity;
} Text;

void text_add(Text *text, const char *string);
void text_add_bytes(Text *text, const char *bytes, size_t length);
void text_repeat(Text *text, const char *string, size_t times);
void text_format(Text *text, const char *pattern, ...) PRINTF_LIKE(2);
void text_vformat(Text *text, const char *pattern, va_list arguments);
const char *text_string(const Text *text);

const char *format(Arena *arena, const char *pattern, ...) PRINTF_LIKE(2);
const char *copy_string(Arena *arena, const char *bytes, size_t length);
const char *join(Arena *arena, const char *const *strings, size_t count, const char *separator);
// Without the spaces and tabs at either end.
const char *trim(Arena *arena, const char *bytes, size_t length);
// At each of the separating characters. The parts are trimmed, and may be empty.
Strings split(Arena *arena, const char *text, const char *separators);
// 1234567 as "1,234,567". The argument is a string of digits.
const char *group_digits(Arena *arena, const char *digits);
const char *grouped(Arena *arena, uint64_t number);
// "1 step", "2 steps".
const char *counted(Arena *arena, uint64_t number, const char *noun);

static inline bool equal(const char *a, const char *b) { return strcmp(a, b) == 0; }
bool is_among(const char *string, const char *const *candidates, size_t count);
static inline bool starts_with(const char *string, const char *prefix) {
  return strncmp(string, prefix, strlen(prefix)) == 0;
}

// The bytes in the character that starts here, or 0 if they are not UTF-8.
size_t utf8_width(const char *string);
// That character, which must be UTF-8.
uint32_t utf8_decode(const char *string);
const char *utf8_encoded(Arena *arena, uint32_t point);
size_t utf8_length(const char *string);
bool utf8_is_valid(const char *string);
static inline bool utf8_continues(char byte) { return ((uint8_t)byte & 0xc0) == 0x80; }
// At most `characters` of the string, with "…" for the rest and control characters spelled out.
const char *abbreviate(Arena *arena, const char *string, size_t characters);

// "; did you mean 'x'?" for the candidate nearest to `typed`, or "" when none is near.
const char *suggestion(Arena *arena, const char *typed, const char *const *candidates,
                       size_t count);
