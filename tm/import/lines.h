// Lines and fields, for the formats that are plain text.
#pragma once

#include "support/source.h"
#include "support/text.h"

// A line, or a word of one, with its place.
typedef struct {
  const char *text;
  Place place;
} Field;

typedef VECTOR(Field) Fields;

// The lines that are not blank, and do not start with one of the comment marks, which are given
// with spaces between them.
Fields content_lines(Arena *arena, const Source *source, const char *comment_marks);
// A part of the line, trimmed.
Field field_at(Arena *arena, Field line, const char *start, size_t length);
// Its first `most` words. Any of Unicode's spaces parts them.
Fields words_of(Arena *arena, Field line, size_t most);
// The line up to that mark.
Field before(Arena *arena, Field line, const char *mark);

// Whether the text has that key of YAML or JSON, at any depth, outside comment lines.
bool mentions_key(const Source *source, const char *key);
