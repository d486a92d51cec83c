#include "lambda/combination.h"

WeightedTerms summands_of(Arena *arena, Rationals *pool, const Term *term) {
  WeightedTerms pending = {0}, summands = {0};
  PUSH(arena, pending, {term, rational_one(pool)});
  while (pending.count) {
    WeightedTerm next = POP(pending);
    if (next.term->kind == TERM_SCALE)
      mpq_mul(next.weight, next.weight, rational_constant(pool, next.term->name));
    if (next.term->kind == TERM_SUM)
      PUSH(arena, pending, {next.term->right, rational_copy(pool, next.weight)});
    if (next.term->kind == TERM_ZERO || !mpq_sgn(next.weight))
      rational_free(pool, next.weight);
    else if (term_is_combination(next.term))
      PUSH(arena, pending, {next.term->left, next.weight});
    else
      PUSH(arena, summands, next);
  }
  arena_release(arena, pending.items);
  return summands;
}
