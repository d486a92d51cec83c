#include "kam/machines/reducer.h"

Reducer *reducer_new(Arena *arena, const Program *program) {
  Reducer *reducer = NEW(arena, Reducer);
  reducer->all.pool.arena = reducer->all.uses.arena = arena;
  reducer->all.store = program->store;
  reducer->focus = program->root;
  reducer->size = count_of(program->root->size);
  return reducer;
}

void reducer_enter(Reducer *reducer, const Suspension *suspension) {
  Scope *left = reducer->scope;
  reducer->focus = suspension->term;
  reducer->scope = scope_retain(suspension->scope);
  scope_release(&reducer->all, left);
}

Suspension *reducer_unwind(Reducer *reducer) {
  for (;;) {
    const Term *focus = reducer->focus;
    for (; focus->kind == TERM_APP; focus = focus->function)
      PUSH(reducer->all.pool.arena, reducer->arguments,
           {suspend(&reducer->all, focus->argument, reducer->scope, reducer->depth),
            reducer->depth});
    reducer->focus = focus;
    if (focus->kind != TERM_VAR) return NULL;
    Suspension *entry = scope_lookup(reducer->scope, term_index(focus));
    if (!entry->term || (entry->is_normal && reducer->arguments.count == reducer->bottom))
      return entry;
    reducer_enter(reducer, entry);
  }
}

// The application, the binder and the argument go, and each occurrence grows to the argument's
// size.
void reducer_contract(Reducer *reducer) {
  Arena *arena = reducer->all.pool.arena;
  Suspension *argument = POP(reducer->arguments).suspension;
  uint64_t times = occurrences(&reducer->all, reducer->focus);
  if (times > 1) count_add_times(arena, &reducer->size, argument->extra_size, times - 1);
  if (!times) count_subtract(arena, &reducer->size, argument->extra_size);
  count_subtract(arena, &reducer->size, count_of(3));
  reducer->scope = scope_extend(&reducer->all, argument, reducer->scope);
  reducer->focus = reducer->focus->body;
}

bool reducer_is_final(const void *state) {
  const Reducer *reducer = state;
  return !reducer->focus || reducer->focus->kind != TERM_LAM ||
         reducer->arguments.count == reducer->bottom;
}

void reducer_measure(const void *state, Arena *arena, Space *size) {
  count_add(arena, &size->closures, ((const Reducer *)state)->size);
}

const Term *reducer_active_term(const void *state) { return ((const Reducer *)state)->focus; }

// ---- Putting the term together again

// A binder, or an application that lacks that many arguments.
typedef struct {
  const char *name;
  const Term *function;
  size_t missing;
} Gap;

typedef struct {
  Suspensions *all;
  Map done;
  VECTOR(Gap) gaps;
  uint32_t depth;
  const Term *whole;
} Assembly;

static void add_head(Assembly *assembly, const Term *term, size_t arguments) {
  if (arguments) {
    PUSH(assembly->done.arena, assembly->gaps, {NULL, term, arguments});
    return;
  }
  for (; assembly->gaps.count; assembly->gaps.count--) {
    Gap *gap = &TOP(assembly->gaps);
    assembly->depth -= !gap->function;
    if (!gap->function) {
      term = term_lam(assembly->all->store, gap->name, term);
      continue;
    }
    term = gap->function = term_app(assembly->all->store, gap->function, term);
    if (--gap->missing) return;
  }
  assembly->whole = term;
}

static void add_suspension(Assembly *assembly, const Suspension *suspension, size_t arguments) {
  add_head(assembly, substituted(assembly->all, &assembly->done, suspension, assembly->depth),
           arguments);
}

static void add_piece(Assembly *assembly, const Piece *piece) {
  if (piece->kind == PIECE_BINDER) {
    PUSH(assembly->done.arena, assembly->gaps, {.name = piece->name});
    assembly->depth++;
  } else if (piece->kind == PIECE_WHOLE) {
    add_suspension(assembly, piece->whole, 0);
  } else {
    const Term *head =
        piece->leaf ? piece->leaf : term_var(assembly->all->store, piece->index, piece->name);
    for (size_t i = 0; i < piece->repeats; i++) add_head(assembly, head, piece->arguments);
  }
}

const Term *reducer_result(void *state) {
  Reducer *reducer = state;
  Assembly assembly = {&reducer->all, .done.arena = arena_child(reducer->all.pool.arena)};
  EACH (piece, reducer->pieces) add_piece(&assembly, piece);
  Suspension *focus = reducer->focus
                          ? suspend(&reducer->all, reducer->focus, reducer->scope, reducer->depth)
                          : NULL;
  if (focus) add_suspension(&assembly, focus, reducer->arguments.count - reducer->bottom);
  for (size_t i = reducer->arguments.count; i--;)
    add_suspension(&assembly, reducer->arguments.items[i].suspension, 0);
  if (focus) suspension_release(&reducer->all, focus);
  arena_free(assembly.done.arena);
  return assembly.whole;
}

const Term *reducer_abridged_result(void *state, uint64_t *omitted) {
  Reducer *reducer = state;
  Piece *pieces = reducer->pieces.items;
  bool is_numeral = reducer->pieces.count > 2 && pieces[0].kind == PIECE_BINDER &&
                    pieces[1].kind == PIECE_BINDER && pieces[2].repeats > 2 &&
                    pieces[2].index == 1 && pieces[2].arguments == 1;
  *omitted = is_numeral ? pieces[2].repeats - 2 : 0;
  if (is_numeral) pieces[2].repeats -= *omitted;
  const Term *result = reducer_result(state);
  if (is_numeral) pieces[2].repeats += *omitted;
  return result;
}

void reducer_describe(const void *state, const Notation *notation, Text *cells) {
  note_term(notation, &cells[0], reducer_result((void *)state));
}
