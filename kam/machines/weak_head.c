// Weak head reduction:  (λx.t) u r1 … rn  →  t{x←u} r1 … rn
#include "kam/machines/reducer.h"

static void *start(Arena *arena, const Program *program) {
  Reducer *reducer = reducer_new(arena, program);
  reducer_unwind(reducer);
  return reducer;
}

static unsigned step(void *state) {
  reducer_contract(state);
  reducer_unwind(state);
  return 0;
}

const AbstractMachine weak_head = {
    .name = "weak-head", .title = "weak head reduction", .start = start, .step = step, REDUCER};
