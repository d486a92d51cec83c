// The first machine, made to offer its output and to start again.
#include "tm/compose/composer.h"

// One state for each key, which `is_new` says is still without rules.
static size_t helper_state(Composer *composer, const char *key, const char *name, bool *is_new) {
  void **slot = map_string_slot(&composer->helpers, key);
  *is_new = !*slot;
  if (*is_new) *slot = box_index(assemble_state(&composer->assembler, "%s", name));
  return unbox_index(*slot);
}

static size_t offering(Composer *composer, Symbol output, size_t then) {
  const char *letter = composer->first.machine->output.names.items[output];
  bool is_new;
  size_t offer = helper_state(composer, format(composer->arena, "offer %u %zu", output, then),
                              "offer", &is_new);
  if (!is_new) return offer;
  RULE(&composer->assembler, offer, then, ON(composer->seen, composer->checking));
  add_decrement(composer, offer, composer->countdown, then,
                composer->seen_as[alphabet_find(&composer->second.machine->input, letter)],
                composer->found);
  return offer;
}

// A head that has moved steps over `origin`, and marks a new cell.
static size_t arriving(Composer *composer, const Action *own, size_t then) {
  size_t tapes = composer->first.machine->tapes.count;
  Text key = {.arena = composer->arena};
  for (size_t i = 0; i < tapes; i++)
    if (own->tapes[i].move != MOVE_STAY) text_format(&key, "%zu:%d ", i, own->tapes[i].move);
  if (!key.count) return then;
  bool is_new;
  size_t arrive = helper_state(composer, format(composer->arena, "arrive %s%zu", key.items, then),
                               "arrive", &is_new);
  for (size_t i = 0; is_new && i < tapes; i++) {
    if (own->tapes[i].move == MOVE_STAY) continue;
    RULE(&composer->assembler, arrive, arrive, ON(i, composer->origin), GO(i, own->tapes[i].move));
    RULE(&composer->assembler, arrive, arrive, ON(i, composer->blank), PUT(i, composer->visited));
  }
  if (is_new) RULE(&composer->assembler, arrive, then, ALWAYS);
  return arrive;
}

static void add_first_rule(Composer *composer, const Rule *own) {
  const Action *action = &own->action;
  size_t next = state_in_whole(composer, &composer->first, action->next);
  for (size_t i = action->output.length; i--;)
    next = offering(composer, action->output.symbols[i], next);
  next = arriving(composer, action, next);
  Rule *rule = copy_rule(composer, &composer->first, own);
  rule->input = own->input;
  copy_tape_actions(&composer->first, action, &rule->action);
  rule->action.input_move = action->input_move;
  rule->action.next = next;
  for (size_t i = 0; i < composer->first.machine->tapes.count; i++)
    composer->moves[i] |= action->tapes[i].move != MOVE_STAY;
}

static size_t wiping(Composer *composer, size_t tape, size_t then) {
  Assembler *assembler = &composer->assembler;
  size_t left = assemble_state(assembler, "reset");
  if (!composer->moves[tape]) {
    RULE(assembler, left, then, PUT(tape, composer->visited));
    return left;
  }
  size_t wipe = assemble_state(assembler, "reset.wipe"),
         home = assemble_state(assembler, "reset.home");
  RULE(assembler, left, wipe, ON(tape, composer->blank), GO(tape, MOVE_RIGHT));
  RULE(assembler, left, left, GO(tape, MOVE_LEFT));
  RULE(assembler, wipe, home, ON(tape, composer->blank));
  RULE(assembler, wipe, wipe, ON(tape, composer->origin), GO(tape, MOVE_RIGHT));
  RULE(assembler, wipe, wipe, PUT(tape, composer->visited), GO(tape, MOVE_RIGHT));
  RULE(assembler, home, then, ON(tape, composer->origin), GO(tape, MOVE_RIGHT));
  RULE(assembler, home, home, GO(tape, MOVE_LEFT));
  return left;
}

size_t restarting_first(Composer *composer) {
  size_t next = state_in_whole(composer, &composer->first, composer->first.machine->start);
  for (size_t i = composer->first.machine->tapes.count; i--;) next = wiping(composer, i, next);
  size_t rewind = assemble_state(&composer->assembler, "rewind");
  RULE(&composer->assembler, rewind, rewind, GO(INPUT_HEAD, MOVE_LEFT));
  RULE(&composer->assembler, rewind, next, ALWAYS);
  return rewind;
}

size_t starting(Composer *composer) {
  Assembler *assembler = &composer->assembler;
  size_t mark = assemble_state(assembler, "begin"),
         visit = assemble_state(assembler, "begin.visit");
  Rule *marking = RULE(assembler, mark, visit, PUT(composer->seen, composer->checking));
  Rule *visiting =
      RULE(assembler, visit,
           state_in_whole(composer, &composer->first, composer->first.machine->start), ALWAYS);
  for (size_t i = 0; i < composer->first.machine->tapes.count; i++) {
    if (composer->moves[i]) marking->action.tapes[i] = (TapeAction){composer->origin, MOVE_RIGHT};
    visiting->action.tapes[i].write = composer->visited;
  }
  return mark;
}

void add_first_machine(Composer *composer) {
  EACH (state, composer->first.machine->states)
    EACH (rule, state->rules) add_first_rule(composer, rule);
}
