#include "kam/closure_notation.h"

void note_environment(const Notation *notation, Text *cell, const Closure *closure) {
  for (uint32_t i = 0; i < closure_env_size(closure) && !cell_is_full(notation, cell); i++) {
    text_format(cell, "%s[%s←", i ? "·" : "",
                free_variable_name(notation->store, closure->term, closure->term->free->index[i]));
    note_closure(notation, cell, closure->env[i]);
    text_add(cell, "]");
  }
}

void note_closure(const Notation *notation, Text *cell, const Closure *closure) {
  bool is_named = definition_name(notation->names, closure->term);
  text_add(cell, is_named ? "" : "(");
  note_term(notation, cell, closure->term);
  text_add(cell, is_named ? "" : closure_env_size(closure) ? ", " : ", ε");
  note_environment(notation, cell, closure);
  text_add(cell, is_named ? "" : ")");
}

void note_stack(const Notation *notation, Text *cell, Closures stack, size_t bottom, size_t top) {
  for (size_t i = top; i > bottom && !cell_is_full(notation, cell); i--) {
    text_add(cell, i < top ? " · " : "");
    note_closure(notation, cell, stack.items[i - 1]);
  }
}
