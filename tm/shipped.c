#include "tm/shipped.h"

#include "support/diagnostic.h"
#include "tm/load.h"

#include <sys/stat.h>

static const struct {
  const char *name;
  const unsigned char *text;
} shipped[] = {
#include "tm-specs.entries"
};

const Source *shipped_source(Arena *arena, const char *name) {
  for (size_t i = 0; i < LENGTH(shipped); i++)
    if (equal(shipped[i].name, name))
      return source_from_string(arena, shipped[i].name, (const char *)shipped[i].text);
  return NULL;
}

Strings shipped_names(Arena *arena) {
  Strings names = {0};
  for (size_t i = 0; i < LENGTH(shipped); i++) PUSH(arena, names, shipped[i].name);
  return names;
}

const Source *machine_source(Arena *arena, const char *spec) {
  struct stat status;
  bool exists = !stat(spec, &status);
  if (equal(spec, "-") || (exists && !S_ISDIR(status.st_mode)))
    return source_read(arena, spec, NOWHERE);
  const Source *source = shipped_source(arena, spec);
  if (source) return source;
  if (looks_like_bbchallenge(arena, spec)) return source_from_string(arena, "<machine>", spec);
  if (exists || strpbrk(spec, "/.")) return source_read(arena, spec, NOWHERE);
  Strings names = shipped_names(arena);
  fail(arena, STATUS_BAD_INPUT, NOWHERE, "there is no file, and no shipped machine, named '%s'%s",
       spec, suggestion(arena, spec, names.items, names.count));
}
