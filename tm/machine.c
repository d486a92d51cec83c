#include "tm/machine.h"

#include "support/diagnostic.h"
#include "support/limits.h"

const char *verdict_name(Verdict verdict) {
  return verdict == VERDICT_ACCEPT ? "accept" : verdict == VERDICT_REJECT ? "reject" : "unknown";
}

Machine *machine_new(Arena *arena, const Source *source) {
  Machine *machine = NEW(arena, Machine);
  machine->arena = machine->input.symbols.arena = machine->work.symbols.arena = arena;
  machine->source = source;
  machine->name = source->name;
  return machine;
}

size_t machine_add_state(Machine *machine, const char *name, Place place) {
  if (machine->states.count == MAX_STATES)
    fail(machine->arena, STATUS_LIMIT, place, "state limit: a machine may have %d states",
         MAX_STATES);
  PUSH(machine->arena, machine->states, {.name = name, .place = place});
  return machine->states.count - 1;
}

Rule *machine_add_rule(Machine *machine, size_t state, Place place) {
  if (machine->rule_count == MAX_RULES)
    fail(machine->arena, STATUS_LIMIT, place, "rule limit: a machine may have %d rules", MAX_RULES);
  size_t tapes = machine->tapes.count;
  Rule rule = {.work = NEW_ARRAY(machine->arena, SymbolSet, tapes),
               .place = place,
               .state = state,
               .number = machine->rule_count++};
  rule.action = (Action){MOVE_STAY, NEW_ARRAY(machine->arena, TapeAction, tapes), state};
  for (size_t tape = 0; tape < tapes; tape++) rule.action.tapes[tape].write = NO_SYMBOL;
  PUSH(machine->arena, machine->states.items[state].rules, rule);
  return &TOP(machine->states.items[state].rules);
}

const char *rule_origin(Arena *arena, const Machine *machine, const Rule *rule) {
  Text text = {.arena = arena};
  text_format(&text, "%s:%u", rule->place.source->name, rule->place.line);
  for (const Call *call = machine->states.items[rule->state].call; call; call = call->caller)
    text_format(&text, ", in routine '%s' called at %s:%u", call->routine, call->place.source->name,
                call->place.line);
  return text_string(&text);
}

Symbol alphabet_find(const Alphabet *alphabet, const char *name) {
  size_t symbol = unbox_index(map_string_get(&alphabet->symbols, name));
  return symbol == NOT_FOUND ? NO_SYMBOL : (Symbol)symbol;
}

Symbol alphabet_add(Alphabet *alphabet, const char *name, Place place) {
  Arena *arena = alphabet->symbols.arena;
  Symbol known = alphabet_find(alphabet, name);
  if (known != NO_SYMBOL) return known;
  if (alphabet->names.count == MAX_SYMBOLS)
    fail(arena, STATUS_LIMIT, place, "symbol limit: an alphabet may have %d symbols", MAX_SYMBOLS);
  *map_string_slot(&alphabet->symbols, name) = box_index(alphabet->names.count);
  PUSH(arena, alphabet->names, copy_string(arena, name, strlen(name)));
  return (Symbol)(alphabet->names.count - 1);
}
