// Each function below is one row of Fig. 2, and returns the next active closure.
#include "kam/space_kam.h"

#include "kam/closure_notation.h"

void space_kam_push(SpaceKam *kam, Closure *closure) {
  PUSH(kam->heap.pool.arena, kam->stack, closure);
  space_add(kam->heap.pool.arena, &kam->stack_size, &closure->size);
}

Closure *space_kam_pop(SpaceKam *kam) {
  space_subtract(kam->heap.pool.arena, &kam->stack_size, &TOP(kam->stack)->size);
  return POP(kam->stack);
}

void space_kam_clear(SpaceKam *kam) {
  closure_release(&kam->heap, kam->active);
  while (kam->stack.count) closure_release(&kam->heap, POP(kam->stack));
  space_clear(kam->heap.pool.arena, &kam->stack_size);
}

// (t x, e, π)  →  (t, e|t, e(x)·π)
static Closure *sea_v(SpaceKam *kam, const Closure *active) {
  space_kam_push(kam, closure_retain(closure_lookup(active, term_index(active->term->argument))));
  return closure_restrict(&kam->heap, active->term->function, active);
}

// (t u, e, π)  →  (t, e|t, (u, e|u)·π)        if u is not a variable
static Closure *sea_nv(SpaceKam *kam, const Closure *active) {
  space_kam_push(kam, closure_restrict(&kam->heap, active->term->argument, active));
  return closure_restrict(&kam->heap, active->term->function, active);
}

// (λx.t, e, c·π)  →  (t, e, π)                if x ∉ fv(t)
// (λx.t, e, c·π)  →  (t, [x←c]·e, π)          if x ∈ fv(t)
static Closure *beta(SpaceKam *kam, const Closure *active) {
  Closure *argument = space_kam_pop(kam), *next = closure_bind(&kam->heap, active, argument);
  closure_release(&kam->heap, argument);
  return next;
}

// (x, [x←(u, e)], π)  →  (u, e, π)
static Closure *sub(const Closure *active) { return closure_retain(active->env[0]); }

unsigned space_kam_step(void *state) {
  SpaceKam *kam = state;
  Closure *active = kam->active;
  const Term *term = active->term;
  unsigned rule;
  if (term->kind == TERM_APP) {
    rule = term->argument->kind == TERM_VAR ? SEA_V : SEA_NV;
    kam->active = rule == SEA_V ? sea_v(kam, active) : sea_nv(kam, active);
  } else if (term->kind == TERM_LAM) {
    kam->active = beta(kam, active);
    rule = closure_env_size(kam->active) > closure_env_size(active) ? BETA_NW : BETA_W;
  } else {
    rule = SUB;
    kam->active = sub(active);
  }
  closure_release(&kam->heap, active);
  return rule;
}

// (t₀, ε, ε)
void *space_kam_start(Arena *arena, const Program *program) {
  SpaceKam *kam = NEW(arena, SpaceKam);
  kam->heap.program = program;
  kam->heap.pool.arena = arena;
  kam->active = closure_new(&kam->heap, program->root, NULL);
  return kam;
}

// (λx.t, e, ε)
bool space_kam_is_final(const void *state) {
  const SpaceKam *kam = state;
  return kam->active->term->kind == TERM_LAM && !kam->stack.count;
}

// The active term takes a pointer, but is not counted as a closure.
static void measure(const void *state, Arena *arena, Space *size) {
  const SpaceKam *kam = state;
  space_add(arena, size, &kam->active->size);
  space_add(arena, size, &kam->stack_size);
  count_subtract(arena, &size->closures, count_of(1));
}

const Term *space_kam_active_term(const void *state) {
  return ((const SpaceKam *)state)->active->term;
}

const Term *space_kam_result(void *state) {
  SpaceKam *kam = state;
  return closure_decode(kam->heap.program->store, kam->active);
}

void space_kam_describe(const void *state, const Notation *notation, Text *cells) {
  const SpaceKam *kam = state;
  note_term(notation, &cells[0], kam->active->term);
  note_environment(notation, &cells[1], kam->active);
  note_stack(notation, &cells[2], kam->stack, 0, kam->stack.count);
}

const AbstractMachine space_kam = {.name = "space-kam",
                                   .title = "Space KAM",
                                   .measure = measure,
                                   .takes_folded = true,
                                   SPACE_KAM_TRANSITIONS};
