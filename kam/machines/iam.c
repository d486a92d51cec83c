// The interaction abstract machine. Its token has a position, a direction, a log L and a tape T.
// The tape holds • and logged positions (x, λx.D, Lₙ); the log holds one logged position for each
// argument that the token is in. Nothing is ever copied, so entries just move between lists.
#include "kam/machines/occurrence.h"

#include "support/pool.h"

typedef struct Item Item;
struct Item {
  Item *next;
  Occurrence *variable; // NULL for •
  Item *log;            // Lₙ, in reverse
};

typedef struct {
  const Program *program;
  Pool pool;
  Occurrence *at;
  bool going_up;
  Item *log, *tape;
  uint64_t logged_positions, item_bits;
} Iam;

static uint64_t bits_of(const Iam *token, const Item *item) {
  return 1 + (item->variable ? pointer_width(token->program, item->variable->term) : 0);
}

static void push_on_tape(Iam *token, Occurrence *variable) {
  Item *item = pool_take(&token->pool, WORDS(Item));
  *item = (Item){token->tape, variable, NULL};
  token->tape = item;
  token->logged_positions += variable != NULL;
  token->item_bits += bits_of(token, item);
}

static void pop_from_tape(Iam *token) {
  Item *item = token->tape;
  token->tape = item->next;
  token->logged_positions -= item->variable != NULL;
  token->item_bits -= bits_of(token, item);
  pool_give(&token->pool, item, WORDS(Item));
}

static void move_item(Item **from, Item **to) {
  Item *item = *from;
  *from = item->next;
  item->next = *to;
  *to = item;
}

static unsigned go(Iam *token, Occurrence *to, unsigned rule) {
  token->at = to;
  token->going_up = rule_goes_up(rule);
  return rule;
}

static unsigned step_down(Iam *token, Occurrence *at) {
  Arena *arena = token->pool.arena;
  if (at->term->kind == TERM_APP) { // (t u, L, T)  →  (t, L, •·T)
    push_on_tape(token, NULL);
    return go(token, occurrence_left(arena, at), BULLET_1);
  }
  if (at->term->kind == TERM_VAR) { // (x, Lₙ·L, T)  →  (λx.Dₙ⟨x⟩, L, (x, λx.Dₙ, Lₙ)·T)
    Occurrence *binder = occurrence_binder(at);
    push_on_tape(token, at);
    for (size_t n = at->level - binder->level; n; n--) move_item(&token->log, &token->tape->log);
    return go(token, binder, VAR);
  }
  // (λx.t, L, •·T)  →  (t, L, T)        (λx.Dₙ⟨x⟩, L, (x, λx.Dₙ, Lₙ)·T)  →  (x, Lₙ·L, T)
  Occurrence *variable = token->tape->variable;
  while (token->tape->log) move_item(&token->tape->log, &token->log);
  pop_from_tape(token);
  return variable ? go(token, variable, BT2) : go(token, occurrence_left(arena, at), BULLET_2);
}

static unsigned step_up(Iam *token, Occurrence *at) {
  if (is_body(at)) { // (t, L, T)  →  (λx.t, L, •·T)
    push_on_tape(token, NULL);
    return go(token, at->parent, BULLET_4);
  }
  if (is_argument(at)) { // (u, l·L, T)  →  (t, L, l·T)
    move_item(&token->log, &token->tape);
    return go(token, at->parent->left, BT1);
  }
  if (token->tape->variable) { // (t, L, l·T)  →  (u, l·L, T)
    move_item(&token->tape, &token->log);
    return go(token, occurrence_argument(token->pool.arena, at->parent), ARG);
  }
  pop_from_tape(token); // (t, L, •·T)  →  (t u, L, T)
  return go(token, at->parent, BULLET_3);
}

static unsigned step(void *state) {
  Iam *token = state;
  return token->going_up ? step_up(token, token->at) : step_down(token, token->at);
}

static void *start(Arena *arena, const Program *program) {
  Iam *token = NEW(arena, Iam);
  *token =
      (Iam){.program = program, .pool.arena = arena, .at = occurrence_root(arena, program->root)};
  return token;
}

static bool is_final(const void *state) {
  const Iam *token = state;
  return !token->going_up && token->at->term->kind == TERM_LAM && !token->tape;
}

static void measure(const void *state, Arena *arena, Space *size) {
  const Iam *token = state;
  count_add(arena, &size->closures, count_of(token->logged_positions));
  count_add(arena, &size->bits,
            count_of(pointer_width(token->program, token->at->term) + 1 + token->item_bits));
}

static const Term *result(void *state) {
  Iam *token = state;
  return located_result(token->pool.arena, token->program, token->at);
}

// A logged position shows as (x, Lₙ).
static void note_items(const Notation *notation, Text *cell, const Item *list, bool reversed) {
  VECTOR(const Item *) items = {0};
  for (; list && (reversed || items.count <= notation->width); list = list->next)
    PUSH(cell->arena, items, list);
  for (size_t i = 0; i < items.count && !cell_is_full(notation, cell); i++) {
    const Item *item = items.items[reversed ? items.count - 1 - i : i];
    text_add(cell, i ? "·" : "");
    if (item->variable)
      text_format(cell, "(%s, %s", item->variable->term->name, item->log ? "" : "ε");
    note_items(notation, cell, item->log, true);
    text_add(cell, item->variable ? ")" : "•");
  }
}

static void describe(const void *state, const Notation *notation, Text *cells) {
  const Iam *token = state;
  note_occurrence(notation, &cells[0], &cells[1], token->at);
  note_items(notation, &cells[2], token->log, false);
  note_items(notation, &cells[3], token->tape, false);
  text_add(&cells[4], token->going_up ? "↑" : "↓");
}

const AbstractMachine iam = {
    .name = "iam",
    .title = "IAM",
    .rules = {TOKEN_RULES(RULE_ENTRY)},
    .columns = {"Sub-term", "Context", "Log", "Tape", "Dir"},
    .start = start,
    .is_final = is_final,
    .step = step,
    .measure = measure,
    .result = result,
    .describe = describe,
};
