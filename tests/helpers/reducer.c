#include "tests/helpers/reducer.h"

enum { LARGEST_OPEN_WORK = 200000 };

// The value is closed, so no index needs shifting. NULL once the work is spent.
static const Term *substitute(TermStore *store, const Term *term, uint32_t index, const Term *value,
                              size_t *work) {
  if (term->reach <= index) return term;
  if (term->kind == TERM_VAR) return value;
  if (++*work > LARGEST_OPEN_WORK) return NULL;
  const Term *left = substitute(store, term->left, index + (term->kind == TERM_LAM), value, work);
  if (term->kind == TERM_LAM) return left ? term_lam(store, term->name, left) : NULL;
  const Term *right = substitute(store, term->right, index, value, work);
  return left && right ? term_app(store, left, right) : NULL;
}

const Term *reduce_weak_head(TermStore *store, const Term *term, uint64_t *steps) {
  Terms arguments = {0};
  for (uint64_t taken = 0; term && taken <= *steps; taken++) {
    for (; term->kind == TERM_APP; term = term->function)
      PUSH(store->arena, arguments, term->argument);
    if (!arguments.count) {
      *steps = taken;
      return term;
    }
    size_t work = 0;
    term = substitute(store, term->body, 0, POP(arguments), &work);
  }
  return NULL;
}
