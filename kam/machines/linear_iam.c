// The linear IAM. A binder has at most one variable, so the token need not remember which one
// asked: a ∘ on the tape does for a logged position, and there is no log.
#include "kam/machines/occurrence.h"

typedef enum { BULLET, CIRCLE } Mark;

typedef struct {
  Arena *arena;
  const Program *program;
  Occurrence *at;
  bool going_up;
  VECTOR(Mark) tape;
} LinearIam;

static unsigned go(LinearIam *token, Occurrence *to, unsigned rule) {
  token->at = to;
  token->going_up = rule_goes_up(rule);
  if (rule == BULLET_1 || rule == BULLET_4) PUSH(token->arena, token->tape, BULLET);
  if (rule == VAR || rule == BT1) PUSH(token->arena, token->tape, CIRCLE);
  return rule;
}

// (t u, T)  →  (t, •·T)                (λx.t, •·T)  →  (t, T)
// (x, T)    →  (λx.D⟨x⟩, ∘·T), up      (λx.D⟨x⟩, ∘·T)  →  (x, T), up
static unsigned step_down(LinearIam *token, Occurrence *at) {
  if (at->term->kind == TERM_APP) return go(token, occurrence_left(token->arena, at), BULLET_1);
  if (at->term->kind == TERM_VAR) return go(token, occurrence_binder(at), VAR);
  require_affine_binder(token->arena, token->program->store, at);
  return POP(token->tape) == BULLET ? go(token, occurrence_left(token->arena, at), BULLET_2)
                                    : go(token, at->variable, BT2);
}

// (t, T)  →  (λx.t, •·T)               (t, •·T)  →  (t u, T)
// (u, T)  →  (t, ∘·T), down            (t, ∘·T)  →  (u, T), down
static unsigned step_up(LinearIam *token, Occurrence *at) {
  if (is_body(at)) return go(token, at->parent, BULLET_4);
  if (is_argument(at)) return go(token, at->parent->left, BT1);
  return POP(token->tape) == BULLET ? go(token, at->parent, BULLET_3)
                                    : go(token, occurrence_argument(token->arena, at->parent), ARG);
}

static bool is_final(const void *state) {
  const LinearIam *token = state;
  return !token->going_up && token->at->term->kind == TERM_LAM && !token->tape.count;
}

static unsigned step(void *state) {
  LinearIam *token = state;
  unsigned rule = token->going_up ? step_up(token, token->at) : step_down(token, token->at);
  if (is_final(token)) require_affine_around(token->arena, token->program->store, token->at);
  return rule;
}

static void *start(Arena *arena, const Program *program) {
  return arena_copy(
      arena,
      &(LinearIam){.arena = arena, .program = program, .at = occurrence_root(arena, program->root)},
      1, sizeof(LinearIam));
}

static void measure(const void *state, Arena *arena, Space *size) {
  const LinearIam *token = state;
  count_add(arena, &size->bits,
            count_of(pointer_width(token->program, token->at->term) + 1 + token->tape.count));
}

static const Term *result(void *state) {
  LinearIam *token = state;
  return located_result(token->arena, token->program, token->at);
}

static void describe(const void *state, const Notation *notation, Text *cells) {
  const LinearIam *token = state;
  note_occurrence(notation, &cells[0], &cells[1], token->at);
  for (size_t i = token->tape.count; i && !cell_is_full(notation, &cells[2]); i--)
    text_format(&cells[2], "%s%s", i < token->tape.count ? "·" : "",
                token->tape.items[i - 1] == BULLET ? "•" : "∘");
  text_add(&cells[3], token->going_up ? "↑" : "↓");
}

const AbstractMachine linear_iam = {
    .name = "linear-iam",
    .title = "linear IAM",
    .rules = {TOKEN_RULES(RULE_ENTRY)},
    .columns = {"Sub-term", "Context", "Tape", "Dir"},
    .measures = MEASURES_BITS,
    .start = start,
    .is_final = is_final,
    .step = step,
    .measure = measure,
    .result = result,
    .describe = describe,
};
