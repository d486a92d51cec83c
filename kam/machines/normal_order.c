// Leftmost-outermost reduction, which reaches the normal form whenever there is one.
#include "kam/machines/reducer.h"

static void surround(Reducer *reducer, Surrounding surrounding, const Term *focus) {
  PUSH(reducer->arena, reducer->around, surrounding);
  reducer->focus = focus;
  reducer->bottom = reducer->arguments.count;
}

// The focus is in normal form, and has no arguments.
static void leave_focus(Reducer *reducer) {
  Surrounding left = POP(reducer->around);
  reducer->focus = left.neutral ? term_app(reducer->store, left.neutral, reducer->focus)
                                : term_lam(reducer->store, left.abstraction->name, reducer->focus);
  reducer->bottom = left.bottom;
}

// Stops at an abstraction that has an argument, or else at the whole normal form.
static void find_redex(Reducer *reducer) {
  for (;;) {
    if (!term_is_normal(reducer->focus)) reducer_unwind(reducer);
    const Term *focus = reducer->focus;
    if (reducer->arguments.count > reducer->bottom) {
      if (focus->kind == TERM_LAM) return;
      const Term *argument = POP(reducer->arguments);
      surround(reducer, (Surrounding){.neutral = focus, .bottom = reducer->bottom}, argument);
    } else if (!term_is_normal(focus)) {
      surround(reducer, (Surrounding){.abstraction = focus, .bottom = reducer->bottom},
               focus->body);
    } else if (reducer->around.count) {
      leave_focus(reducer);
    } else {
      return;
    }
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
