// Where routines come from: the spec itself, the files that it includes, and the built-in library.
#include "tm/spec/reader.h"

#include "support/limits.h"

#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>

static const unsigned char built_in_library[] = {
#include "tm-specs/routines/counters.yaml.bytes"
};
#define LIBRARY_NAME "counters"

static Strings read_parameters(SpecReader *reader, const Node *definition, const char *kind,
                               Map *taken) {
  Strings names = {0};
  EACH (item, yaml_as_list(reader->arena, yaml_get(definition, kind))->items) {
    const char *name = yaml_text(reader->arena, *item, "a parameter");
    if (!name) continue;
    void **slot = map_string_slot(taken, name);
    if (*slot || equal(name, "call"))
      error_at(reader->arena, (*item)->place, "a call already has a key named '%s'", name);
    *slot = (void *)*item;
    PUSH(reader->arena, names, name);
  }
  return names;
}

static bool has_usable_states(SpecReader *reader, const char *name, const Node *definition) {
  const Node *states = yaml_get(definition, "states"), *start = yaml_get(definition, "start");
  if (!states || !states->pairs.count) {
    error_at(reader->arena, definition->place,
             "the routine '%s' needs `states`, with at least one state", name);
    return false;
  }
  if (start && !yaml_get(states, start->text))
    error_at(reader->arena, start->place, "the routine '%s' has no state '%s'", name, start->text);
  return true;
}

static void define_routine(SpecReader *reader, Pair entry, bool is_built_in) {
  static const char *const keys[] = {"description", "tapes", "symbols", "exits", "start", "states"};
  const char *name = yaml_text(reader->arena, entry.key, "a routine's name");
  if (!name || !yaml_expect(reader->arena, entry.value, NODE_MAP, "a routine")) return;
  yaml_check_keys(reader->arena, entry.value, keys, LENGTH(keys), "a routine");
  Map taken = {.arena = reader->arena};
  Routine *routine = NEW(reader->arena, Routine);
  *routine = (Routine){.name = name, .is_built_in = is_built_in};
  routine->definition = has_usable_states(reader, name, entry.value) ? entry.value : NULL;
  routine->tapes = read_parameters(reader, entry.value, "tapes", &taken);
  routine->symbols = read_parameters(reader, entry.value, "symbols", &taken);
  routine->exits = read_parameters(reader, entry.value, "exits", &taken);

  void **slot = map_string_slot(is_built_in ? &reader->built_in_routines : &reader->routines, name);
  if (*slot)
    error_at(reader->arena, entry.key->place, "an included file also defines a routine named '%s'",
             name);
  *slot = routine;
  PUSH(reader->arena, reader->routine_names, name);
}

// ---- Included files

static const char *real_path(Arena *arena, const char *path) {
  char resolved[PATH_MAX];
  return realpath(path, resolved) ? format(arena, "%s", resolved) : NULL;
}

// Links and `..` are resolved first, so that a spec from a stranger cannot read other files.
static bool is_allowed(SpecReader *reader, const char *real) {
  EACH (folder, reader->folders) {
    const char *root = real_path(reader->arena, *folder);
    if (root && starts_with(real, root) && (real[strlen(root)] == '/' || equal(root, "/")))
      return true;
  }
  return false;
}

static const char *find_file(SpecReader *reader, const char *name, const char *folder) {
  struct stat status;
  for (size_t i = !folder; i <= reader->folders.count; i++) {
    const char *path = *name == '/' ? name
                                    : format(reader->arena, "%s/%s",
                                             i ? reader->folders.items[i - 1] : folder, name);
    if (!stat(path, &status) && S_ISREG(status.st_mode))
      return starts_with(path, "./") ? path + 2 : path;
  }
  return NULL;
}

static void include_file(SpecReader *reader, const Node *node, const char *folder, size_t depth) {
  static const char *const keys[] = {"format",  "name",        "description",
                                     "include", "definitions", "routines"};
  Arena *arena = reader->arena;
  const char *name = yaml_text(arena, node, "a file name");
  if (!name || equal(name, LIBRARY_NAME)) return;
  if (depth == MAX_CALL_DEPTH)
    fail(arena, STATUS_LIMIT, node->place, "include depth limit: files may nest %d deep",
         MAX_CALL_DEPTH);
  const char *path = find_file(reader, name, folder), *real = path ? real_path(arena, path) : NULL;
  if (!real)
    fail(arena, STATUS_BAD_INPUT, node->place,
         "cannot find '%s' in the spec's folder, or in one named with --routines", name);
  if (!is_allowed(reader, real))
    fail(arena, STATUS_BAD_INPUT, node->place,
         "'%s' lies outside the spec's folder; to allow it, name its folder with --routines", name);
  void **included = map_string_slot(&reader->included_files, real);
  if (*included) return;
  *included = (void *)node;

  const Node *file =
      yaml_read(arena, source_read(arena, equal(path, "-") ? real : path, node->place), NOWHERE);
  if (!yaml_expect(arena, file, NODE_MAP, "a file of routines")) return;
  yaml_check_keys(arena, file, keys, LENGTH(keys), "a file of routines");
  read_routines(reader, file, folder_of(arena, path), depth + 1);
}

void read_routines(SpecReader *reader, const Node *file, const char *folder, size_t depth) {
  EACH (name, yaml_as_list(reader->arena, yaml_get(file, "include"))->items)
    include_file(reader, *name, folder, depth);
  const Node *routines = yaml_get(file, "routines");
  if (yaml_is_empty(routines) || !yaml_expect(reader->arena, routines, NODE_MAP, "`routines`"))
    return;
  EACH (entry, routines->pairs) define_routine(reader, *entry, false);
}

// ---- Looking up

static void load_built_in_library(SpecReader *reader) {
  const Source *source =
      source_from_string(reader->arena, "<" LIBRARY_NAME ">", (const char *)built_in_library);
  EACH (entry, yaml_get(yaml_read(reader->arena, source, NOWHERE), "routines")->pairs)
    define_routine(reader, *entry, true);
}

// A user's routine hides a built-in one of the same name, except from the other built-in ones.
const Routine *find_routine(SpecReader *reader, const Scope *scope, const Node *node) {
  const char *name = yaml_text(reader->arena, node, "a routine's name");
  if (!name) return NULL;
  const Routine *routine = scope->routine && scope->routine->is_built_in
                               ? NULL
                               : map_string_get(&reader->routines, name);
  if (!routine && !reader->built_in_routines.count) load_built_in_library(reader);
  if (!routine) routine = map_string_get(&reader->built_in_routines, name);
  if (!routine)
    error_at(
        reader->arena, node->place, "undefined routine '%s'%s", name,
        suggestion(reader->arena, name, reader->routine_names.items, reader->routine_names.count));
  return routine && routine->definition ? routine : NULL;
}
