#include "companions/destinations/values.h"

LdValue *make_value(Arena *arena, LdForm form, LdValue *first, LdValue *second) {
  LdValue *value = NEW(arena, LdValue);
  *value = (LdValue){form, .parts = {first, second}};
  return value;
}

static LdValue *through_filled(LdValue **link) {
  while ((*link)->is_filled) *link = (*link)->parts[0];
  return *link;
}

LdValue *part_of(LdValue *value, size_t part) {
  LdValue *found = through_filled(&value->parts[part]);
  found->is_shared |= value->is_shared;
  return found;
}

// Where the value points at others.
static size_t links_of(LdValue *value, LdValue ***links) {
  bool is_function = value->form == FORM_LAMBDA;
  *links = is_function ? value->captured : value->parts;
  return is_function                       ? value->lambda->layout->captures.count
         : value->form == FORM_DESTINATION ? 1
                                           : evaluated_parts[value->form];
}

// A value that may be duplicated holds no destination of an outer ampar. So every hole that the
// copy reaches is bound within it.
LdValue *unshared(Arena *arena, LdValue *ampar, uint64_t *copied) {
  if (!ampar->is_shared) return ampar;
  Arena *scratch = arena_child(arena);
  Map copies = {.arena = scratch};
  VECTOR(LdValue **) pending = {0};
  PUSH(scratch, pending, &ampar);
  while (pending.count) {
    LdValue **link = POP(pending), **links;
    void **copy = map_pointer_slot(&copies, through_filled(link));
    bool is_new = !*copy;
    if (is_new) *copy = arena_copy(arena, *link, 1, sizeof(LdValue));
    LdValue *value = *link = *copy;
    if (!is_new) continue;
    if (value->form == FORM_LAMBDA)
      value->captured =
          arena_copy(arena, value->captured, links_of(value, &links), sizeof(LdValue *));
    for (size_t i = links_of(value, &links); i--;) PUSH(scratch, pending, &links[i]);
  }
  *copied += copies.count;
  arena_free(scratch);
  ampar->is_shared = false;
  return ampar;
}

View view_value(const void *value) {
  LdValue *top = (LdValue *)value;
  View view = {.form = top->form, .number = top->form == FORM_NUMERAL ? top->number : 0};
  for (size_t i = 0; i < evaluated_parts[top->form]; i++) view.parts[i] = part_of(top, i);
  return view;
}
