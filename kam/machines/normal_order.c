// Leftmost-outermost reduction, which reaches the normal form whenever there is one.
#include "kam/machines/reducer.h"

static void add_piece(Reducer *reducer, Piece piece) {
  Piece *last = reducer->pieces.count ? &TOP(reducer->pieces) : NULL;
  if (last && piece.kind == PIECE_HEAD && last->kind == PIECE_HEAD && last->leaf == piece.leaf &&
      last->index == piece.index && last->name == piece.name && last->arguments == piece.arguments)
    last->repeats++;
  else
    PUSH(reducer->all.pool.arena, reducer->pieces, piece);
}

// Takes over the reference.
static void add_normal(Reducer *reducer, Suspension *normal, size_t arguments) {
  if (normal->term) {
    add_piece(reducer, (Piece){PIECE_WHOLE, .whole = normal});
    return;
  }
  add_piece(reducer, (Piece){PIECE_HEAD, reducer->depth - normal->depth, normal->name,
                             .arguments = arguments, .repeats = 1});
  suspension_release(&reducer->all, normal);
}

static void go_under_binder(Reducer *reducer) {
  const char *name = reducer->focus->name;
  add_piece(reducer, (Piece){PIECE_BINDER, .name = name});
  reducer->scope = scope_extend(
      &reducer->all, suspend_variable(&reducer->all, name, ++reducer->depth), reducer->scope);
  reducer->focus = reducer->focus->body;
}

// The focus is done. Returns false if no argument is left that has a redex.
static bool go_to_next_argument(Reducer *reducer) {
  while (reducer->arguments.count) {
    Argument next = POP(reducer->arguments);
    reducer->bottom = reducer->arguments.count;
    reducer->depth = next.depth;
    if (next.suspension->is_normal) {
      add_normal(reducer, next.suspension, 0);
      continue;
    }
    reducer_enter(reducer, next.suspension);
    suspension_release(&reducer->all, next.suspension);
    return true;
  }
  reducer->focus = NULL;
  return false;
}

// Stops at an abstraction that has an argument, or else when all is normal.
static void find_redex(Reducer *reducer) {
  for (;;) {
    Suspension *normal = reducer_unwind(reducer);
    const Term *focus = reducer->focus;
    size_t arguments = reducer->arguments.count - reducer->bottom;
    if (focus->kind == TERM_LAM && arguments) return;
    if (normal) {
      normal->references++;
      add_normal(reducer, normal, arguments);
    } else if (!arguments && !focus->reach && term_is_normal(focus)) {
      add_normal(reducer, suspend(&reducer->all, focus, NULL, reducer->depth), 0);
    } else if (focus->kind == TERM_LAM) {
      go_under_binder(reducer);
      continue;
    } else {
      add_piece(reducer, (Piece){PIECE_HEAD, .leaf = focus, .arguments = arguments, .repeats = 1});
    }
    if (!go_to_next_argument(reducer)) return;
  }
}

static void *start(Arena *arena, const Program *program) {
  Reducer *reducer = reducer_new(arena, program);
  find_redex(reducer);
  return reducer;
}

static unsigned step(void *state) {
  reducer_contract(state);
  find_redex(state);
  return 0;
}

const AbstractMachine normal_order = {
    .name = "normal-order", .title = "normal order", .start = start, .step = step, REDUCER};
