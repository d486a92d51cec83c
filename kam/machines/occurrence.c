#include "kam/machines/occurrence.h"

#include "kam/run.h"
#include "lambda/walk.h"
#include "support/diagnostic.h"

Occurrence *occurrence_root(Arena *arena, const Term *term) {
  return arena_copy(arena, &(Occurrence){.term = term}, 1, sizeof(Occurrence));
}

static Occurrence *child(Arena *arena, Occurrence *parent, const Term *term, size_t level) {
  Occurrence below = {.term = term,
                      .parent = parent,
                      .scope = parent->term->kind == TERM_LAM ? parent : parent->scope,
                      .level = level};
  return arena_copy(arena, &below, 1, sizeof below);
}

Occurrence *occurrence_left(Arena *arena, Occurrence *parent) {
  if (!parent->left) parent->left = child(arena, parent, parent->term->left, parent->level);
  return parent->left;
}

Occurrence *occurrence_argument(Arena *arena, Occurrence *application) {
  if (!application->right)
    application->right =
        child(arena, application, application->term->argument, application->level + 1);
  return application->right;
}

Occurrence *occurrence_binder(const Occurrence *variable) {
  Occurrence *binder = variable->scope;
  for (uint32_t skipped = term_index(variable->term); skipped; skipped--) binder = binder->scope;
  return binder;
}

void note_occurrence(const Notation *notation, Text *subterm, Text *context, const Occurrence *at) {
  TermStore *store = notation->store;
  note_term(notation, subterm, at->term);
  const Term *around = term_free_name(store, store_name(store, "⟨·⟩", strlen("⟨·⟩")));
  // Where the whole context would not fit, the part nearest the hole says most.
  size_t shown = 0;
  for (; at->parent && shown < notation->width; at = at->parent) {
    const Term *parent = at->parent->term,
               *sibling = is_argument(at) ? parent->left : term_right_child(parent);
    shown += !sibling                                    ? 2
             : definition_name(notation->names, sibling) ? 6
                                                         : MIN(2 * sibling->size, notation->width);
    around = is_argument(at) ? term_rebuild(store, parent, sibling, around)
                             : term_rebuild(store, parent, around, sibling);
  }
  text_add(context, at->parent ? "… " : "");
  note_term(notation, context, around);
}

const Term *located_result(Arena *arena, const Program *program, const Occurrence *at) {
  if (term_is_closed(at->term)) return at->term;
  Run *run = run_start(arena, program, (RunOptions){0});
  run_until(run, NO_LIMIT);
  return run_result(run);
}

static _Noreturn void refuse(Arena *arena, const char *variable) {
  fail(arena, STATUS_BAD_INPUT, NOWHERE,
       "this machine runs only linear and affine terms, and '%s' occurs more than once; "
       "`iam` and `sequence-iam` take any term",
       variable);
}

void require_affine_binder(Arena *arena, TermStore *store, Occurrence *abstraction) {
  if (abstraction->variable || !binder_is_used(store, abstraction->term)) return;
  Occurrence *at = occurrence_left(arena, abstraction);
  for (uint32_t index = 0; at->term->kind != TERM_VAR;) {
    index += at->term->kind == TERM_LAM;
    bool on_left = free_set_holds(free_set(store, at->term->left), index);
    if (on_left && at->term->kind == TERM_APP &&
        free_set_holds(free_set(store, at->term->argument), index))
      refuse(arena, abstraction->term->name);
    at = on_left ? occurrence_left(arena, at) : occurrence_argument(arena, at);
  }
  abstraction->variable = at;
}

static void require_affine(Arena *arena, TermStore *store, const Term *term) {
  Arena *scratch = arena_child(arena);
  EACH (node, term_nodes(scratch, term)) {
    if ((*node)->kind != TERM_APP) continue;
    const FreeSet *left = free_set(store, (*node)->function),
                  *right = free_set(store, (*node)->argument);
    for (uint32_t i = 0; i < right->count; i++)
      if (free_set_holds(left, right->index[i]))
        refuse(arena, free_variable_name(store, *node, right->index[i]));
  }
  arena_free(scratch);
}

void require_affine_around(Arena *arena, TermStore *store, const Occurrence *result) {
  for (const Occurrence *at = result; at->parent; at = at->parent)
    if (!is_body(at))
      require_affine(arena, store,
                     is_argument(at) ? at->parent->term->function : at->parent->term->argument);
}
