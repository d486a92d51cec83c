#include "tm/import/lines.h"

// Text that is pasted from a page or a PDF often has the wider ones.
static size_t space_width(const char *at) {
  if (!*at) return 0;
  uint32_t point = utf8_decode(at);
  bool is_space = point == ' ' || (point >= '\t' && point <= '\r') || point == 0xa0 ||
                  (point >= 0x2000 && point <= 0x200a) || point == 0x202f || point == 0x205f ||
                  point == 0x3000 || point == 0xfeff;
  return is_space ? utf8_width(at) : 0;
}

static const char *skip_spaces(const char *at) {
  while (space_width(at)) at += space_width(at);
  return at;
}

Fields content_lines(Arena *arena, const Source *source, const char *comment_marks) {
  Strings lines = source_lines(arena, source), marks = split(arena, comment_marks, " ");
  Fields content = {0};
  for (uint32_t i = 0; i < lines.count; i++) {
    const char *start = skip_spaces(lines.items[i]);
    bool is_content = *start;
    EACH (mark, marks) is_content &= !**mark || !starts_with(start, *mark);
    if (is_content) PUSH(arena, content, {lines.items[i], {source, i + 1, 1}});
  }
  return content;
}

Field field_at(Arena *arena, Field line, const char *start, size_t length) {
  const char *first = start + MIN(length, strspn(start, " \t"));
  for (const char *at = line.text; at < first; at++) line.place.column += !utf8_continues(*at);
  return (Field){trim(arena, start, length), line.place};
}

Fields words_of(Arena *arena, Field line, size_t most) {
  Fields words = {0};
  for (const char *at = skip_spaces(line.text); *at && words.count < most; at = skip_spaces(at)) {
    const char *start = at;
    while (*at && !space_width(at)) at += utf8_width(at);
    line = (Field){start, field_at(arena, line, start, 0).place};
    PUSH(arena, words, {copy_string(arena, start, (size_t)(at - start)), line.place});
  }
  return words;
}

Field before(Arena *arena, Field line, const char *mark) {
  const char *end = strstr(line.text, mark);
  if (end) line.text = copy_string(arena, line.text, (size_t)(end - line.text));
  return line;
}

bool mentions_key(const Source *source, const char *key) {
  size_t length = strlen(key);
  for (const char *at = source->text; *(at += strspn(at, " \t\n"));) {
    const char *end = at + strcspn(at, "\n");
    if (*at == '#' || *at == ';' || starts_with(at, "//")) at = end;
    for (bool may_start = true; at < end; at++) {
      if (may_start && *at == *key && starts_with(at, key) &&
          at[length + strspn(at + length, "\"' \t")] == ':')
        return true;
      may_start = strchr("{,", *at) || (may_start && strchr("\"' \t", *at));
    }
  }
  return false;
}
