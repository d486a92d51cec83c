#include "kam/machines/reducer.h"

#include "lambda/substitute.h"
#include "lambda/walk.h"

Reducer *reducer_new(Arena *arena, const Program *program) {
  Reducer reducer = {.arena = arena,
                     .store = program->store,
                     .focus = program->root,
                     .size = count_of(program->root->size)};
  return arena_copy(arena, &reducer, 1, sizeof reducer);
}

void reducer_unwind(Reducer *reducer) {
  for (; reducer->focus->kind == TERM_APP; reducer->focus = reducer->focus->function)
    PUSH(reducer->arena, reducer->arguments, reducer->focus->argument);
}

static void account(Reducer *reducer, void (*operation)(Arena *, Count *, Count),
                    const Term *term) {
  Count size = term_exact_size(reducer->arena, term);
  operation(reducer->arena, &reducer->size, size);
  count_clear(reducer->arena, &size);
}

void reducer_contract(Reducer *reducer) {
  const Term *abstraction = reducer->focus, *argument = POP(reducer->arguments);
  reducer->focus = term_substitute(reducer->store, abstraction->body, argument);
  account(reducer, count_add, reducer->focus);
  account(reducer, count_subtract, abstraction);
  account(reducer, count_subtract, argument);
  count_subtract(reducer->arena, &reducer->size, count_of(1));
}

bool reducer_is_final(const void *state) {
  const Reducer *reducer = state;
  return reducer->focus->kind != TERM_LAM || reducer->arguments.count == reducer->bottom;
}

void reducer_measure(const void *state, Arena *arena, Space *size) {
  count_add(arena, &size->closures, ((const Reducer *)state)->size);
}

const Term *reducer_active_term(const void *state) { return ((const Reducer *)state)->focus; }

static const Term *whole_term(const Reducer *reducer) {
  const Term *term = reducer->focus;
  size_t arguments = reducer->arguments.count, bottom = reducer->bottom;
  for (size_t depth = reducer->around.count;; depth--) {
    while (arguments > bottom)
      term = term_app(reducer->store, term, reducer->arguments.items[--arguments]);
    if (!depth) return term;
    Surrounding next = reducer->around.items[depth - 1];
    term = next.neutral ? term_app(reducer->store, next.neutral, term)
                        : term_lam(reducer->store, next.abstraction->name, term);
    bottom = next.bottom;
  }
}

const Term *reducer_result(void *state) { return whole_term(state); }

void reducer_describe(const void *state, const Notation *notation, Text *cells) {
  note_term(notation, &cells[0], whole_term(state));
}
