// The Space LAM of Fig. 4: right-to-left call-by-value. The dump holds the functions whose
// arguments are being evaluated, each with its stack. All those stacks lie in one array, the
// current one on top.
#include "kam/closure_notation.h"
#include "kam/machines/machines.h"
#include "kam/space_kam.h"

#define RULES(X)                                                                                   \
  X(LAM_SEA, "sea", false)      /* evaluate the argument first */                                  \
  X(LAM_RET, "ret", false)      /* hand its value to the function */                               \
  X(LAM_BETA_W, "beta_w", true) /* these three are the Space KAM's */                              \
  X(LAM_BETA_NW, "beta_nw", true)                                                                  \
  X(LAM_SUB, "sub", false)
enum { RULES(RULE_ENUMERATOR) };

typedef struct {
  SpaceKam *kam;          // a dump's entry c ⋄ π lies on its stack as c·π
  VECTOR(size_t) bottoms; // of the stack above each such entry
} SpaceLam;

static size_t bottom_of(const SpaceLam *lam, size_t depth) {
  return depth ? lam->bottoms.items[depth - 1] : 0;
}

static bool has_value(const SpaceLam *lam) {
  return lam->kam->active->term->kind == TERM_LAM &&
         lam->kam->stack.count == bottom_of(lam, lam->bottoms.count);
}

// (d, t u, e, π)  →  (d·(t, e|t) ⋄ π, u, e|u, ε)
static unsigned sea(SpaceLam *lam) {
  SpaceKam *kam = lam->kam;
  Closure *active = kam->active;
  space_kam_push(kam, closure_restrict(&kam->heap, active->term->function, active));
  PUSH(kam->heap.pool.arena, lam->bottoms, kam->stack.count);
  kam->active = closure_restrict(&kam->heap, active->term->argument, active);
  closure_release(&kam->heap, active);
  return LAM_SEA;
}

// (d·(u, e') ⋄ π, λx.t, e, ε)  →  (d, u, e', (λx.t, e)·π)
static unsigned ret(SpaceLam *lam) {
  SpaceKam *kam = lam->kam;
  Closure *value = kam->active;
  lam->bottoms.count--;
  kam->active = POP(kam->stack);
  space_subtract(kam->heap.pool.arena, &kam->stack_size, &kam->active->size);
  space_kam_push(kam, value);
  return LAM_RET;
}

static unsigned step(void *state) {
  SpaceLam *lam = state;
  if (lam->kam->active->term->kind == TERM_APP) return sea(lam);
  if (has_value(lam)) return ret(lam);
  unsigned rule = space_kam.step(lam->kam);
  return rule == BETA_W ? LAM_BETA_W : rule == BETA_NW ? LAM_BETA_NW : LAM_SUB;
}

static void *start(Arena *arena, const Program *program) {
  SpaceLam *lam = NEW(arena, SpaceLam);
  lam->kam = space_kam.start(arena, program);
  return lam;
}

static const SpaceKam *kam_of(const void *state) { return ((const SpaceLam *)state)->kam; }
static bool is_final(const void *state) { return space_kam.is_final(kam_of(state)); }
static void measure(const void *state, Arena *arena, Space *size) {
  space_kam.measure(kam_of(state), arena, size);
}
static const Term *active_term(const void *state) {
  return has_value(state) ? NULL : kam_of(state)->active->term;
}
static const Term *result(void *state) { return space_kam.result(((SpaceLam *)state)->kam); }

static void describe(const void *state, const Notation *notation, Text *cells) {
  const SpaceLam *lam = state;
  Closures stack = lam->kam->stack;
  for (size_t depth = 0; depth < lam->bottoms.count && !cell_is_full(notation, &cells[0]);
       depth++) {
    size_t function = lam->bottoms.items[depth] - 1;
    text_add(&cells[0], depth ? " ; " : "");
    note_closure(notation, &cells[0], stack.items[function]);
    text_add(&cells[0], function > bottom_of(lam, depth) ? " ⋄ " : " ⋄ ε");
    note_stack(notation, &cells[0], stack, bottom_of(lam, depth), function);
  }
  note_term(notation, &cells[1], lam->kam->active->term);
  note_environment(notation, &cells[2], lam->kam->active);
  note_stack(notation, &cells[3], stack, bottom_of(lam, lam->bottoms.count), stack.count);
}

const AbstractMachine space_lam = {
    .name = "space-lam",
    .title = "Space LAM",
    .rules = {RULES(RULE_ENTRY)},
    .columns = {"Dump", "Term", "Env", "Stack"},
    .start = start,
    .is_final = is_final,
    .step = step,
    .measure = measure,
    .active_term = active_term,
    .result = result,
    .describe = describe,
};
