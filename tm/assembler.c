#include "tm/assembler.h"

Assembler assembler_start(Arena *arena, const Source *source) {
  return assembler_for(machine_new(arena, source));
}

Assembler assembler_for(Machine *machine) {
  Assembler assembler = {machine, {.source = machine->source}, {.arena = machine->arena}};
  *map_string_slot(&assembler.names, "state accept") =
      *map_string_slot(&assembler.names, "state reject") = box_index(0);
  return assembler;
}

// The map holds how often each name has been asked for.
static const char *unused_name(Assembler *assembler, const char *kind, const char *wanted) {
  Arena *arena = assembler->machine->arena;
  for (const char *name = wanted;;) {
    void **uses = map_string_slot(&assembler->names, format(arena, "%s %s", kind, name));
    size_t earlier = unbox_index(*uses) + 1;
    *uses = box_index(earlier);
    if (!earlier) return name;
    name = format(arena, "%s-%zu", name, earlier + 1);
  }
}

size_t assemble_tape(Assembler *assembler, const char *name) {
  Machine *machine = assembler->machine;
  check_tape_limit(machine->arena, machine->tapes.count + 1, assembler->place);
  PUSH(machine->arena, machine->tapes, unused_name(assembler, "tape", name));
  return machine->tapes.count - 1;
}

size_t assemble_state(Assembler *assembler, const char *pattern, ...) {
  Text name = {.arena = assembler->machine->arena};
  va_list arguments;
  va_start(arguments, pattern);
  text_vformat(&name, pattern, arguments);
  va_end(arguments);
  return machine_add_state(assembler->machine, unused_name(assembler, "state", text_string(&name)),
                           assembler->place);
}

static void allow(Arena *arena, SymbolSet *set, const Alphabet *alphabet, size_t symbol) {
  if (!*set) *set = NEW_ARRAY(arena, bool, alphabet->names.count);
  ((bool *)*set)[symbol] = true;
}

Rule *assemble_rule(Assembler *assembler, size_t from, size_t to, const Clause *clauses,
                    size_t count) {
  Machine *machine = assembler->machine;
  Rule *rule = machine_add_rule(machine, from, assembler->place);
  rule->action.next = to;
  for (const Clause *clause = clauses; clause < clauses + count; clause++) {
    bool is_input = clause->head == INPUT_HEAD;
    if (clause->kind == CLAUSE_ON)
      allow(machine->arena, is_input ? &rule->input : &rule->work[clause->head],
            is_input ? &machine->input : &machine->work, (size_t)clause->value);
    if (clause->kind == CLAUSE_PUT) rule->action.tapes[clause->head].write = (Symbol)clause->value;
    if (clause->kind == CLAUSE_GO)
      *(is_input ? &rule->action.input_move : &rule->action.tapes[clause->head].move) =
          (Move)clause->value;
  }
  Move move = rule->action.input_move;
  for (size_t symbol = 0, all = rule->input ? 0 : machine->input.names.count;
       move != MOVE_STAY && symbol < all; symbol++)
    if (symbol != (move == MOVE_LEFT ? left_marker(machine) : right_marker(machine)))
      allow(machine->arena, &rule->input, &machine->input, symbol);
  return rule;
}

static size_t settled(const Machine *machine, size_t state) {
  return state == TO_ACCEPT   ? accept_state(machine)
         : state == TO_REJECT ? reject_state(machine)
                              : state;
}

Machine *assembler_finish(Assembler *assembler, size_t start) {
  Machine *machine = assembler->machine;
  machine_add_state(machine, "accept", NOWHERE);
  machine_add_state(machine, "reject", NOWHERE);
  machine->start = settled(machine, start);
  EACH (state, machine->states)
    EACH (rule, state->rules)
      EACH_ACTION (action, rule) action->next = settled(machine, action->next);
  return machine;
}
