// The Space KAM on one path through a term with sums, chosen by a seed or by a script.
#include "kam/algebraic/algebraic.h"

enum { CHOICE = SPACE_KAM_RULE_COUNT };

typedef struct {
  SpaceKam kam; // first, so that the Space KAM's own functions take this state too
  Rationals *rationals;
  Random random;
  size_t sums; // passed so far
} Sampler;

static void *start(Arena *arena, const Program *program) {
  Sampler sampler = {*(SpaceKam *)space_kam_start(arena, program), rationals_new(arena),
                     .random = {program->seed}};
  return arena_copy(arena, &sampler, 1, sizeof sampler);
}

static size_t drawn_summand(Sampler *sampler, WeightedTerms summands) {
  mpq_ptr drawn = rational_new(sampler->rationals);
  if (summands.count > 1) rational_draw(drawn, &sampler->random);
  size_t chosen = 0;
  for (; chosen + 1 < summands.count && mpq_cmp(drawn, summands.items[chosen].weight) >= 0;
       chosen++)
    mpq_sub(drawn, drawn, summands.items[chosen].weight);
  rational_free(sampler->rationals, drawn);
  return chosen;
}

static size_t scripted_summand(Sampler *sampler, WeightedTerms summands) {
  const Program *program = sampler->kam.heap.program;
  size_t sum = sampler->sums++;
  return sum < program->script_length ? MIN(program->script[sum], summands.count - 1) : 0;
}

// (Σ pᵢ·Mᵢ, e, π)  →  (Mᵢ, e|Mᵢ, π)        with probability pᵢ
static unsigned step(void *state) {
  Sampler *sampler = state;
  Closure *active = sampler->kam.active;
  if (!term_is_combination(active->term)) return space_kam_step(&sampler->kam);
  Arena *arena = sampler->kam.heap.pool.arena;
  WeightedTerms summands = summands_of(arena, sampler->rationals, active->term);
  const Term *chosen =
      summands
          .items[(sampler->kam.heap.program->script ? scripted_summand : drawn_summand)(sampler,
                                                                                        summands)]
          .term;
  EACH (summand, summands) rational_free(sampler->rationals, summand->weight);
  arena_release(arena, summands.items);
  sampler->kam.active = closure_restrict(&sampler->kam.heap, chosen, active);
  closure_release(&sampler->kam.heap, active);
  return CHOICE;
}

static void measure(const void *state, Arena *arena, Space *size) {
  space_kam.measure(state, arena, size);
}

const AbstractMachine sampling_kam = {
    .name = "space-kam",
    .title = "Space KAM",
    .rules = {SPACE_KAM_RULES(RULE_ENTRY){"choice", false}},
    .columns = {"Term", "Env", "Stack"},
    .takes_sums = true,
    .takes_folded = true,
    .start = start,
    .is_final = space_kam_is_final,
    .step = step,
    .measure = measure,
    .active_term = space_kam_active_term,
    .result = space_kam_result,
    .describe = space_kam_describe,
};
