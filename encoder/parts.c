#include "encoder/parts.h"

// λz. append_b k z stands for a digit that `succ` or `pred` has taken off.
static bool is_pending_digit(const Encoding *encoding, const Term *term) {
  if (term_is_folded(term)) return false;
  size_t binders, arguments;
  const Term *head = term_head(term_under_binders(term, &binders), &arguments);
  if (binders != 1 || arguments != 2 || term->body->function->argument->kind != TERM_VAR)
    return false;
  return head == definition_named(encoding->definitions, "append_0") ||
         head == definition_named(encoding->definitions, "append_1");
}

// Each alphabet has binder names of its own.
static Part part_of(const Encoding *encoding, const Term *term) {
  const char *binder = term->kind == TERM_LAM ? term->name : NULL;
  if (term->space == SPACE_INPUT || binder == encoding->input.binders[0]) return PART_INPUT;
  if (binder == encoding->digits.binders[0] || is_pending_digit(encoding, term))
    return PART_COUNTER;
  return binder == encoding->work.binders[0] ? PART_TAPES : PART_CONTROL;
}

Parts split_state(Arena *arena, const Encoding *encoding, const SpaceKam *kam) {
  Parts parts = {{0}, {0}};
  Closures pending = {0};
  PUSH(arena, pending, kam->active);
  EACH (entry, kam->stack) PUSH(arena, pending, *entry);
  while (pending.count) {
    const Closure *closure = POP(pending);
    Part part = part_of(encoding, closure->term);
    parts.closures[part]++;
    parts.bits[part] +=
        (uint64_t)pointer_width(kam->heap.program, closure->term) * (1 + closure_env_size(closure));
    for (uint32_t i = 0; i < closure_env_size(closure); i++) PUSH(arena, pending, closure->env[i]);
  }
  parts.closures[part_of(encoding, kam->active->term)]--;
  return parts;
}
