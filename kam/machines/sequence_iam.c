// The sequence IAM. Its token is on one ⋆ in the type of one judgement. The way to that ⋆ is a path
// that goes, at each arrow S → A, either to A or to the i-th type in S.
//
// The papers draw a derivation with its root at the bottom, so their ↑ is into the term.
#include "kam/machines/sequence_iam.h"

#define TO_RESULT SIZE_MAX

typedef struct {
  Arena *arena;
  const Program *program;
  bool affine;
  Derivation derivation;
  const Judgement *at;
  bool to_root;
  VECTOR(size_t) path; // with its first turn last
  uint64_t path_bits;
} Token;

static uint64_t bits_of(size_t turn) { return 1 + (turn == TO_RESULT ? 0 : bit_length(turn)); }

static unsigned go(Token *token, const Judgement *to, unsigned rule) {
  token->at = to;
  token->to_root = rule_goes_up(rule);
  return rule;
}

// The type of `to` has one more arrow around the ⋆.
static unsigned go_inside(Token *token, size_t turn, const Judgement *to, unsigned rule) {
  PUSH(token->arena, token->path, turn);
  token->path_bits += bits_of(turn);
  return go(token, to, rule);
}

static size_t take_turn(Token *token) {
  token->path_bits -= bits_of(TOP(token->path));
  return POP(token->path);
}

// t u : 𝔸⟨⋆⟩  →  t : S → 𝔸⟨⋆⟩                    λx.t : S → 𝔸⟨⋆⟩  →  t : 𝔸⟨⋆⟩
// x : 𝔸⟨⋆⟩ᵢ  →  λx.t : […𝔸⟨⋆⟩ᵢ…] → A            λx.t : […𝔸⟨⋆⟩ᵢ…] → A  →  x : 𝔸⟨⋆⟩ᵢ
static unsigned step_to_leaves(Token *token, const Judgement *at) {
  if (at->at->term->kind == TERM_APP) return go_inside(token, TO_RESULT, at->premise, BULLET_1);
  if (at->at->term->kind == TERM_VAR) return go_inside(token, at->axiom, at->binder, VAR);
  size_t turn = take_turn(token);
  return turn == TO_RESULT ? go(token, at->premise, BULLET_2)
                           : go(token, at->sequence.items[turn], BT2);
}

// t : 𝔸⟨⋆⟩  →  λx.t : S → 𝔸⟨⋆⟩                  t : S → 𝔸⟨⋆⟩  →  t u : 𝔸⟨⋆⟩
// u : 𝔸⟨⋆⟩ᵢ  →  t : […𝔸⟨⋆⟩ᵢ…] → A               t : […𝔸⟨⋆⟩ᵢ…] → A  →  u : 𝔸⟨⋆⟩ᵢ
static unsigned step_to_root(Token *token, const Judgement *at) {
  const Judgement *below = at->conclusion;
  if (is_body(at->at)) return go_inside(token, TO_RESULT, below, BULLET_4);
  if (is_argument(at->at)) return go_inside(token, at->index, below->premise, BT1);
  size_t turn = take_turn(token);
  return turn == TO_RESULT ? go(token, below, BULLET_3)
                           : go(token, below->sequence.items[turn], ARG);
}

unsigned typed_token_step(void *state) {
  Token *token = state;
  return token->to_root ? step_to_root(token, token->at) : step_to_leaves(token, token->at);
}

void *typed_token_start(Arena *arena, const Program *program, bool affine) {
  Token token = {arena, program, affine, .derivation = derive(arena, program, affine)};
  token.at = token.derivation.root;
  return arena_copy(arena, &token, 1, sizeof token);
}

// ⊢ λx.t : ⋆
bool typed_token_is_final(const void *state) {
  const Judgement *at = ((const Token *)state)->at;
  return at->at->term->kind == TERM_LAM && !at->premise;
}

void typed_token_measure(const void *state, Arena *arena, Space *size) {
  const Token *token = state;
  count_add(arena, &size->bits,
            count_of(bit_length(token->derivation.size) + 1 + token->path_bits));
}

const Term *typed_token_result(void *state) {
  Token *token = state;
  return located_result(token->arena, token->program, token->at->at);
}

// `turns` is how much of the path leads into this type, or NOT_FOUND if the token is elsewhere.
// An affine type shows [A] → B as A → B, and the type of an argument that is dropped as _.
static void note_type(const Token *token, const Notation *notation, Text *cell,
                      const Judgement *type, size_t turns) {
  for (; type && !cell_is_full(notation, cell); type = type->type) {
    size_t turn = turns == NOT_FOUND ? 0 : token->path.items[turns - 1];
    bool bracketed = !token->affine || (type->sequence.count && type->sequence.items[0]->type);
    text_add(cell, !bracketed ? "" : token->affine ? "(" : "[");
    for (size_t i = 0; i < type->sequence.count && !cell_is_full(notation, cell); i++) {
      text_add(cell, i ? ", " : "");
      note_type(token, notation, cell, type->sequence.items[i]->type,
                turns != NOT_FOUND && turn == i ? turns - 1 : NOT_FOUND);
    }
    text_add(cell, !token->affine         ? "] → "
                   : bracketed            ? ") → "
                   : type->sequence.count ? " → "
                                          : "_ → ");
    turns = turn == TO_RESULT ? turns - 1 : NOT_FOUND;
  }
  text_add(cell, turns ? "⋆" : "⟨⋆⟩");
}

void typed_token_describe(const void *state, const Notation *notation, Text *cells) {
  const Token *token = state;
  note_occurrence(notation, &cells[0], &cells[1], token->at->at);
  note_type(token, notation, &cells[2], token->at->type, token->path.count);
  text_add(&cells[3], token->to_root ? "↓" : "↑");
}

static void *start(Arena *arena, const Program *program) {
  return typed_token_start(arena, program, false);
}

const AbstractMachine sequence_iam = {
    .name = "sequence-iam", .title = "sequence IAM", .start = start, TYPED_TOKEN};
