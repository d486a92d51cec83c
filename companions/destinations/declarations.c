// Checks the type declarations, so that every type unfolds to a constructor, and has finitely many
// different parts however far it is unfolded.
#include "companions/destinations/syntax.h"
#include "support/diagnostic.h"

static const TypeDeclaration *declaration_of(const LdFile *file, const LdType *named) {
  return map_pointer_get(&file->types.declarations, named->name);
}

static void check_names(LdFile *file) {
  Arena *arena = file->arena;
  Strings names = {0};
  EACH (declared, file->declarations) {
    void **slot = map_pointer_slot(&file->types.declarations, (*declared)->name);
    if (*slot)
      error_at(arena, (*declared)->place, "there is another type named '%s'", (*declared)->name);
    *slot = *declared;
    PUSH(arena, names, (*declared)->name);
  }
  EACH (mention, file->mentions) {
    const char *name = mention->type->name;
    const TypeDeclaration *declared = declaration_of(file, mention->type);
    size_t given = 0;
    for (const LdType *list = mention->type->left; list; list = list->right) given++;
    if (!declared)
      error_at(arena, mention->place, "no type is named '%s'%s", name,
               suggestion(arena, name, names.items, names.count));
    else if (given != declared->parameters.count)
      error_at(arena, mention->place, "the type '%s' takes %s, and has %zu here", name,
               counted(arena, declared->parameters.count, "argument"), given);
  }
}

// ---- Cycles, by Kosaraju's two searches

typedef struct Vertex Vertex;
struct Vertex {
  VECTOR(Vertex *) edges[2]; // to those that it mentions, and to those that mention it
  size_t edges_followed[2];
  Vertex *leader[2]; // of the search that reached it; the second is its component's
};

typedef VECTOR(Vertex *) Vertices;

static void search(Arena *arena, Vertex *start, size_t way, Vertices *finished) {
  if (start->leader[way]) return;
  Vertices path = {0};
  PUSH(arena, path, start->leader[way] = start);
  while (path.count) {
    Vertex *at = TOP(path);
    if (at->edges_followed[way] == at->edges[way].count) {
      PUSH(arena, *finished, POP(path));
      continue;
    }
    Vertex *next = at->edges[way].items[at->edges_followed[way]++];
    if (next->leader[way]) continue;
    next->leader[way] = start;
    PUSH(arena, path, next);
  }
}

static void check_cycles(const LdFile *file) {
  Arena *scratch = arena_child(file->arena);
  Map vertices = {.arena = scratch};
  EACH (declared, file->declarations)
    *map_pointer_slot(&vertices, (*declared)->name) = NEW(scratch, Vertex);
  EACH (mention, file->mentions) {
    if (!mention->within) continue;
    Vertex *from = map_pointer_get(&vertices, mention->within->name),
           *to = map_pointer_get(&vertices, mention->type->name);
    PUSH(scratch, from->edges[0], to);
    PUSH(scratch, to->edges[1], from);
  }
  Vertices order = {0}, unused = {0};
  EACH (declared, file->declarations)
    search(scratch, map_pointer_get(&vertices, (*declared)->name), 0, &order);
  while (order.count) search(scratch, POP(order), 1, &unused);

  EACH (mention, file->mentions) {
    const LdType *list = mention->type->left;
    while (list && list->left->former == LD_PARAMETER) list = list->right;
    if (!list || !mention->within) continue;
    const Vertex *from = map_pointer_get(&vertices, mention->within->name),
                 *to = map_pointer_get(&vertices, mention->type->name);
    if (from->leader[1] == to->leader[1])
      error_at(
          file->arena, mention->place,
          "'%s' is used within its own definition here, so its arguments must be bare parameters",
          mention->type->name);
  }
  arena_free(scratch);
}

// A type that was passed on the way from an earlier declaration is known to be sound.
static void check_unfolding(LdFile *file) {
  Arena *scratch = arena_child(file->arena);
  Map passed_for = {.arena = scratch};
  EACH (declared, file->declarations) {
    const LdType *type = (*declared)->body;
    for (; type->former == LD_NAMED && !map_pointer_get(&passed_for, type);
         type = unfold_once(&file->types, type))
      *map_pointer_slot(&passed_for, type) = *declared;
    if (map_pointer_get(&passed_for, type) == *declared)
      error_at(file->arena, (*declared)->place,
               "the type '%s' unfolds for ever, without coming to a constructor",
               (*declared)->name);
  }
  arena_free(scratch);
}

void check_declarations(LdFile *file) {
  const size_t *errors = &arena_context(file->arena)->error_count;
  check_names(file);
  if (!*errors) check_cycles(file);
  if (!*errors) check_unfolding(file);
}
