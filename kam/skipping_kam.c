// The Space KAM with one shortcut, for checks that need its states but not its figures:
//
//   (x t1 … tm, [x←⌈i⌉], π)  →  (ti, ε, π)        if ⌈i⌉ is a folded symbol among m, and each t is
//   closed
#include "kam/space_kam.h"
#include "lambda/folded.h"

enum { SKIP = SPACE_KAM_RULE_COUNT };

static const Term *selected_branch(const Closure *active) {
  const Term *term = active->term, *branch = NULL;
  if (term->kind != TERM_APP || closure_env_size(active) != 1 ||
      !is_folded_symbol(active->env[0]->term))
    return NULL;
  ScottCase symbol = scott_case(active->env[0]->term);
  size_t left = symbol.binders;
  for (; left && term->kind == TERM_APP && !term->argument->reach; term = term->function)
    if (--left == symbol.choice) branch = term->argument;
  return !left && term->kind == TERM_VAR ? branch : NULL;
}

static unsigned step(void *state) {
  SpaceKam *kam = state;
  const Term *branch = selected_branch(kam->active);
  if (!branch) return space_kam_step(kam);
  closure_release(&kam->heap, kam->active);
  kam->active = closure_new(&kam->heap, branch, NULL);
  return SKIP;
}

static void measure(const void *state, Arena *arena, Space *size) {
  (void)state, (void)arena, (void)size;
}

const AbstractMachine skipping_kam = {
    .name = "space-kam",
    .title = "Space KAM",
    .rules = {SPACE_KAM_RULES(RULE_ENTRY){"skip", false}},
    .takes_folded = true,
    .start = space_kam_start,
    .is_final = space_kam_is_final,
    .step = step,
    .measure = measure,
    .active_term = space_kam_active_term,
    .result = space_kam_result,
};
