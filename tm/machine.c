#include "tm/machine.h"

#include "support/diagnostic.h"
#include "support/limits.h"

const char *verdict_name(Verdict verdict) {
  return verdict == VERDICT_ACCEPT ? "accept" : verdict == VERDICT_REJECT ? "reject" : "unknown";
}

const char *branching_name(Branching branching) {
  return branching == CHOOSES   ? "probabilistic"
         : branching == GUESSES ? "nondeterministic"
                                : "deterministic";
}

const char *move_name(Move move) {
  return move == MOVE_LEFT ? "left" : move == MOVE_RIGHT ? "right" : "stay";
}

void check_state_limit(Arena *arena, size_t states, Place place) {
  if (states >= MAX_STATES)
    fail(arena, STATUS_LIMIT, place,
         "state limit: with routines expanded, a machine may have %s states",
         grouped(arena, MAX_STATES));
}

void check_rule_limit(Arena *arena, size_t rules, Place place) {
  if (rules >= MAX_RULES)
    fail(arena, STATUS_LIMIT, place,
         "rule limit: with routines expanded, a machine may have %s rules",
         grouped(arena, MAX_RULES));
}

void check_symbol_limit(Arena *arena, size_t symbols, Place place) {
  if (symbols == MAX_SYMBOLS)
    fail(arena, STATUS_LIMIT, place, "symbol limit: an alphabet may have %d symbols", MAX_SYMBOLS);
}

void check_tape_limit(Arena *arena, size_t tapes, Place place) {
  if (tapes > MAX_TAPES)
    fail(arena, STATUS_LIMIT, place, "tape limit: a machine may have %d work tapes", MAX_TAPES);
}

Machine *machine_new(Arena *arena, const Source *source) {
  Machine *machine = NEW(arena, Machine);
  machine->arena = machine->input.symbols.arena = machine->work.symbols.arena =
      machine->output.symbols.arena = arena;
  machine->source = source;
  machine->name = source->name;
  return machine;
}

size_t machine_add_state(Machine *machine, const char *name, Place place) {
  check_state_limit(machine->arena, machine->states.count, place);
  PUSH(machine->arena, machine->states, {.name = name, .place = place});
  return machine->states.count - 1;
}

Action idle_action(const Machine *machine, size_t state) {
  Action action = {.tapes = NEW_ARRAY(machine->arena, TapeAction, machine->tapes.count),
                   .next = state};
  for (size_t tape = 0; tape < machine->tapes.count; tape++) action.tapes[tape].write = NO_SYMBOL;
  return action;
}

bool rule_is_idle(const Machine *machine, const Rule *rule) {
  const Action *action = &rule->action;
  bool is_idle = action->next == rule->state && !action->input_move && rule_is_plain(rule);
  for (size_t tape = 0; is_idle && tape < machine->tapes.count; tape++)
    is_idle = action->tapes[tape].write == NO_SYMBOL && !action->tapes[tape].move;
  return is_idle;
}

bool rule_moves_input(const Rule *rule, Move move) {
  EACH_ACTION (action, rule)
    if (action->input_move == move) return true;
  return false;
}

Rule *machine_add_rule(Machine *machine, size_t state, Place place) {
  check_rule_limit(machine->arena, machine->rule_count, place);
  size_t tapes = machine->tapes.count;
  Rule rule = {.work = NEW_ARRAY(machine->arena, SymbolSet, tapes),
               .place = place,
               .state = state,
               .number = machine->rule_count++};
  rule.action = idle_action(machine, state);
  PUSH(machine->arena, machine->states.items[state].rules, rule);
  return &TOP(machine->states.items[state].rules);
}

const char *state_origin(Arena *arena, const State *state) {
  Text text = {.arena = arena};
  for (const Call *call = state->call; call; call = call->caller)
    text_format(
        &text, call->block ? ", in block '%s' at %s:%u" : ", in routine '%s' called at %s:%u",
        call->block ? call->block : call->routine, call->place.source->name, call->place.line);
  return text_string(&text);
}

const char *rule_origin(Arena *arena, const Machine *machine, const Rule *rule) {
  if (!rule->place.line) return "added on import";
  return format(arena, "%s:%u%s", rule->place.source->name, rule->place.line,
                state_origin(arena, &machine->states.items[rule->state]));
}

Symbol alphabet_find(const Alphabet *alphabet, const char *name) {
  size_t symbol = unbox_index(map_string_get(&alphabet->symbols, name));
  return symbol == NOT_FOUND ? NO_SYMBOL : (Symbol)symbol;
}

Symbol alphabet_add(Alphabet *alphabet, const char *name, Place place) {
  Arena *arena = alphabet->symbols.arena;
  Symbol known = alphabet_find(alphabet, name);
  if (known != NO_SYMBOL) return known;
  check_symbol_limit(arena, alphabet->names.count, place);
  *map_string_slot(&alphabet->symbols, name) = box_index(alphabet->names.count);
  PUSH(arena, alphabet->names, copy_string(arena, name, strlen(name)));
  return (Symbol)(alphabet->names.count - 1);
}

SymbolSet one_or_rest(Arena *arena, const Alphabet *alphabet, Symbol symbol, bool rest) {
  bool *set = NEW_ARRAY(arena, bool, alphabet->names.count);
  for (size_t i = 0; i < alphabet->names.count; i++) set[i] = (i == symbol) != rest;
  return set;
}
