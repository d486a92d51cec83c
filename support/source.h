// The one place that turns users' files into text: UTF-8, with "\n" line ends and no byte-order
// mark, however the file was saved.
#pragma once

#include "support/vector.h"

#include <stdint.h>

typedef struct {
  const char *name; // as diagnostics show it
  const char *text; // ends with its only NUL
  size_t length;
} Source;

// Lines and columns count from 1, and columns count characters. Line 0 is the whole source.
typedef struct {
  const Source *source;
  uint32_t line, column;
} Place;

#define NOWHERE ((Place){0})

// The path "-" is standard input. A failure is reported at `wanted_at`.
const Source *source_read(Arena *arena, const char *path, Place wanted_at);
typedef const Source *SourceDecoder(Arena *arena, const char *name, const char *bytes,
                                    size_t length);
// A NULL `decode` is the usual one.
const Source *source_read_as(Arena *arena, const char *path, Place wanted_at, size_t most_bytes,
                             SourceDecoder *decode);
// Gives back the memory of its text, which is empty from then on.
void source_release(Arena *arena, const Source *source);
const Source *source_decode(Arena *arena, const char *name, const char *bytes, size_t length);
const Source *source_from_string(Arena *arena, const char *name, const char *text);

// "a/b" for "a/b/c", and "." for "c".
const char *folder_of(Arena *arena, const char *path);

Place source_place(const Source *source, const char *position);
// The lines without their ends. A final newline starts no further line.
Strings source_lines(Arena *arena, const Source *source);
