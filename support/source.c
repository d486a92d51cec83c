#include "support/source.h"

#include "support/diagnostic.h"
#include "support/limits.h"

#include <errno.h>
#include <iconv.h>
#include <stdio.h>

// UTF-16 and UTF-32 show by their byte-order mark, or by the zero bytes of a first ASCII letter.
static const char *wide_encoding(const char *bytes, size_t length) {
  if (length >= 4 && !memcmp(bytes, "\xff\xfe\0\0", 4)) return "UTF-32LE";
  if (length >= 4 && !memcmp(bytes, "\0\0\xfe\xff", 4)) return "UTF-32BE";
  if (length < 2) return NULL;
  if (!memcmp(bytes, "\xff\xfe", 2) || (bytes[0] && !bytes[1])) return "UTF-16LE";
  if (!memcmp(bytes, "\xfe\xff", 2) || (!bytes[0] && bytes[1])) return "UTF-16BE";
  return NULL;
}

static bool convert(Text *out, const char *encoding, const char *bytes, size_t length) {
  size_t room = length * 3;
  RESERVE(out->arena, *out, out->count + room + 1);
  iconv_t converter = iconv_open("UTF-8", encoding);
  if ((intptr_t)converter == -1) return false;
  char *from = (char *)bytes, *to = out->items + out->count;
  bool converted = iconv(converter, &from, &length, &to, &room) != (size_t)-1;
  iconv_close(converter);
  out->count = (size_t)(to - out->items);
  *to = '\0';
  return converted;
}

// A byte that is not UTF-8 is most likely Latin-1, or Windows' extension of it. The warning says
// so, because the byte may be a symbol and not just part of a comment.
static Source *normalise(Arena *arena, const char *name, const Text *raw) {
  Text clean = {.arena = arena};
  RESERVE(arena, clean, raw->count + 1);
  text_add(&clean, "");
  const char *next = text_string(raw), *end = next + raw->count;
  char legacy[128][4] = {{0}};
  size_t first_legacy = SIZE_MAX;
  while (starts_with(next, "\xef\xbb\xbf")) next += 3;
  while (next < end) {
    const char *run = next;
    for (size_t width; next < end && *next != '\r' && (width = utf8_width(next));) next += width;
    text_add_bytes(&clean, run, (size_t)(next - run));
    if (next == end) break;
    if (*next != '\r') {
      char *known = legacy[(uint8_t)*next - 128];
      Text character = {.arena = arena};
      if (!*known)
        snprintf(known, sizeof *legacy, "%s",
                 convert(&character, "CP1252", next, 1) ? character.items : "\xef\xbf\xbd");
      first_legacy = MIN(first_legacy, clean.count);
      text_add(&clean, known);
    } else if (next[1] != '\n') {
      text_add(&clean, "\n");
    }
    next++;
  }
  Source *source = NEW(arena, Source);
  *source = (Source){name, clean.items, clean.count};
  if (strlen(source->text) != source->length)
    fail(arena, STATUS_BAD_INPUT, (Place){.source = source},
         "this is not a text file: it holds a NUL byte");
  if (first_legacy != SIZE_MAX)
    warn_at(arena, source_place(source, source->text + first_legacy),
            "this is not UTF-8, so it is read as Latin-1; save the file as UTF-8 if that is wrong");
  return source;
}

static void check_file_size(Arena *arena, const char *name, size_t length, size_t most) {
  if (length > most)
    fail(arena, STATUS_LIMIT, NOWHERE, "file size limit: %s is larger than %zu MiB", name,
         most / MEBIBYTE);
}

static const Source *decode_text(Arena *arena, const char *name, const char *bytes, size_t length) {
  Text raw = {.arena = arena};
  const char *encoding = wide_encoding(bytes, length);
  if (!encoding)
    text_add_bytes(&raw, bytes, length);
  else if (!convert(&raw, encoding, bytes, length))
    fail(arena, STATUS_BAD_INPUT, NOWHERE, "%s is not a text file: it starts like %s, but is not",
         name, encoding);
  const Source *source = normalise(arena, name, &raw);
  arena_release(arena, raw.items);
  return source;
}

const Source *source_decode(Arena *arena, const char *name, const char *bytes, size_t length) {
  check_file_size(arena, name, length, MAX_FILE_BYTES);
  return decode_text(arena, name, bytes, length);
}

void source_release(Arena *arena, const Source *source) {
  arena_release(arena, (void *)source->text);
  *(Source *)source = (Source){source->name, "", 0};
}

const Source *source_from_string(Arena *arena, const char *name, const char *text) {
  return source_decode(arena, name, text, strlen(text));
}

static void close_file(void *slot) {
  FILE *file = *(FILE **)slot;
  if (file && file != stdin) fclose(file);
}

const Source *source_read(Arena *arena, const char *path, Place wanted_at) {
  return source_read_as(arena, path, wanted_at, MAX_FILE_BYTES, NULL);
}

const Source *source_read_as(Arena *arena, const char *path, Place wanted_at, size_t most_bytes,
                             SourceDecoder *decode) {
  Arena *scratch = arena_child(arena);
  FILE **file = NEW(scratch, FILE *);
  arena_on_free(scratch, close_file, file);
  *file = equal(path, "-") ? stdin : fopen(path, "rb");
  ReadGuard guard = arena_context(arena)->reading;
  if (*file && guard.check) guard.check(guard.data, fileno(*file), path);
  Text bytes = {.arena = scratch};
  while (*file && !feof(*file) && !ferror(*file) && bytes.count <= most_bytes) {
    RESERVE(scratch, bytes, bytes.count + BUFSIZ);
    bytes.count += fread(bytes.items + bytes.count, 1, BUFSIZ, *file);
  }
  if (!*file || ferror(*file))
    fail(arena, STATUS_BAD_INPUT, wanted_at, "cannot read %s: %s", path, strerror(errno));
  const char *name = *file == stdin ? "<stdin>" : abbreviate(arena, path, SIZE_MAX);
  check_file_size(arena, name, bytes.count, most_bytes);
  const Source *source = (decode ? decode : decode_text)(arena, name, bytes.items, bytes.count);
  arena_free(scratch);
  return source;
}

const char *folder_of(Arena *arena, const char *path) {
  const char *slash = strrchr(path, '/');
  return slash ? copy_string(arena, path, MAX((size_t)(slash - path), 1)) : ".";
}

Place source_place(const Source *source, const char *position) {
  Place place = {source, 1, 1};
  for (const char *at = source->text; at < position; at++) {
    if (*at == '\n')
      place.line++, place.column = 1;
    else
      place.column += !utf8_continues(*at);
  }
  return place;
}

Strings source_lines(Arena *arena, const Source *source) {
  Strings lines = {0};
  for (const char *line = source->text; *line;) {
    size_t length = strcspn(line, "\n");
    PUSH(arena, lines, length ? copy_string(arena, line, length) : "");
    line += length + (line[length] == '\n');
  }
  return lines;
}
