// Krivine's machine, with environments shared and collected as any implementation would have them.
#include "kam/machines/linked.h"

#define RULES(X)                                                                                   \
  X(APP, "app", false) /* (t u, e, π)     →  (t, e, (u, e)·π) */                              \
  X(ABS, "abs", true)  /* (λx.t, e, c·π)  →  (t, [x←c]·e, π) */                           \
  X(VAR, "var", false) /* (x, e, π)       →  (u, e', π)    if e(x) = (u, e') */
enum { RULES(RULE_ENUMERATOR) };

static unsigned step(void *state) {
  LinkedKam *kam = state;
  switch (kam->active.term->kind) {
  case TERM_APP: linked_push(kam, linked_argument(kam)); return APP;
  case TERM_LAM: linked_bind(kam); return ABS;
  default: linked_enter(kam); return VAR;
  }
}

const AbstractMachine plain_kam = {
    .name = "kam",
    .title = "KAM",
    .rules = {RULES(RULE_ENTRY)},
    .columns = {"Term", "Env", "Stack"},
    .step = step,
    .measure = linked_measure_reachable,
    .describe = linked_describe,
    LINKED_MACHINE,
};
