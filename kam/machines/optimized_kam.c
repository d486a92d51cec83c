// The KAM with unchaining: a variable argument is looked up at once, so no chain of renamings
// forms.
#include "kam/machines/linked.h"

#define RULES(X)                                                                                   \
  X(APPV, "appv", false) /* (t x, e, π)     →  (t, e, e(x)·π) */                              \
  X(APP, "app", false)   /* (t u, e, π)     →  (t, e, (u, e)·π)    if u is not a variable */  \
  X(ABS, "abs", true)    /* (λx.t, e, c·π)  →  (t, [x←c]·e, π) */                         \
  X(VAR, "var", false)   /* (x, e, π)       →  (u, e', π)          if e(x) = (u, e') */
enum { RULES(RULE_ENUMERATOR) };

unsigned linked_step_unchained(void *state) {
  LinkedKam *kam = state;
  const Term *term = kam->active.term;
  switch (term->kind) {
  case TERM_APP:
    linked_push(kam, term->argument->kind == TERM_VAR ? linked_lookup(kam, term->argument)
                                                      : linked_argument(kam));
    return term->argument->kind == TERM_VAR ? APPV : APP;
  case TERM_LAM: linked_bind(kam); return ABS;
  default: linked_enter(kam); return VAR;
  }
}

const AbstractMachine optimized_kam = {
    .name = "optimized-kam",
    .title = "optimized KAM",
    .rules = {RULES(RULE_ENTRY)},
    .columns = {"Term", "Env", "Stack"},
    .step = linked_step_unchained,
    .measure = linked_measure_reachable,
    .describe = linked_describe,
    LINKED_MACHINE,
};
