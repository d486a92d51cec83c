// The Naive KAM of Fig. 1, whose environments and stack are strings with no sharing. They grow
// exponentially, so they are not built: each shared entry carries the size that it would have.
#include "kam/machines/linked.h"

#define RULES(X) X(SEA, "sea", false) X(BETA, "beta", true) X(SUB, "sub", false)
enum { RULES(RULE_ENUMERATOR) };

// |(u, e)| = |u| + |e|
static void account(const LinkedKam *kam, Arena *arena,
                    void (*operation)(Arena *, Space *, const Space *), Space *size,
                    LinkedClosure closure) {
  Space own = space_of(1, pointer_width(kam->program, closure.term));
  operation(arena, size, &own);
  if (closure.env) operation(arena, size, &closure.env->unshared);
}

// (t u, e, π)  →  (t, e, (u, e)·π)
static unsigned sea(LinkedKam *kam) {
  linked_push(kam, linked_argument(kam));
  account(kam, kam->pool.arena, space_add, &kam->unshared_stack, TOP(kam->stack));
  return SEA;
}

// (λx.t, e, c·π)  →  (t, [x←c]·e, π)        |[x←c]·e| = |x| + |c| + |e|
static unsigned beta(LinkedKam *kam) {
  Arena *arena = kam->pool.arena;
  account(kam, arena, space_subtract, &kam->unshared_stack, TOP(kam->stack));
  linked_bind(kam);
  Entry *entry = kam->active.env;
  entry->unshared = space_of(0, pointer_width(kam->program, entry->binder));
  account(kam, arena, space_add, &entry->unshared, entry->closure);
  if (entry->next) space_add(arena, &entry->unshared, &entry->next->unshared);
  return BETA;
}

// (x, e, π)  →  (u, e', π)        if e(x) = (u, e')
static unsigned sub(LinkedKam *kam) {
  linked_enter(kam);
  return SUB;
}

static unsigned step(void *state) {
  TermKind kind = linked_active_term(state)->kind;
  return kind == TERM_APP ? sea(state) : kind == TERM_LAM ? beta(state) : sub(state);
}

static void measure(const void *state, Arena *arena, Space *size) {
  const LinkedKam *kam = state;
  account(kam, arena, space_add, size, kam->active);
  space_add(arena, size, &kam->unshared_stack);
  count_subtract(arena, &size->closures, count_of(1));
}

const AbstractMachine naive_kam = {
    .name = "naive-kam",
    .title = "Naive KAM",
    .rules = {RULES(RULE_ENTRY)},
    .columns = {"Term", "Env", "Stack"},
    .step = step,
    .measure = measure,
    .describe = linked_describe,
    LINKED_MACHINE,
};
