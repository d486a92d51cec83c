#include "tm/import/prelude.h"

typedef struct {
  Machine *machine;
  const Classic *classic;
  size_t tape; // that the rules at hand work on
} Prelude;

static bool separates(const Classic *classic, const char *letter) {
  return classic->options.tape_separator && equal(letter, classic->options.tape_separator);
}

const char *copied_as(const Classic *classic, const char *letter) {
  if (classic_head_mark(classic, letter) || separates(classic, letter)) return NULL;
  return classic->format->space_is_blank && equal(letter, " ") ? classic->blank : letter;
}

static size_t add_state(const Prelude *prelude, const char *name) {
  while (classic_find(prelude->classic, name) != NOT_FOUND)
    name = format(prelude->machine->arena, "%s!", name);
  return machine_add_state(prelude->machine, name, NOWHERE);
}

// NO_SYMBOL reads whatever does not make the head step past a marker.
static Rule *supply(const Prelude *prelude, size_t state, Symbol input, Move input_move,
                    Move work_move, size_t next) {
  Machine *machine = prelude->machine;
  Rule *rule = machine_add_rule(machine, state, (Place){.source = machine->source});
  Symbol marker = input_move == MOVE_LEFT ? left_marker(machine) : right_marker(machine);
  if (input != NO_SYMBOL || input_move != MOVE_STAY)
    rule->input = one_or_rest(machine->arena, &machine->input, input == NO_SYMBOL ? marker : input,
                              input == NO_SYMBOL);
  rule->is_supplied = true;
  rule->action.input_move = input_move;
  rule->action.tapes[prelude->tape].move = work_move;
  rule->action.next = next;
  return rule;
}

// After a head mark or a separator, the copying goes on in `after`.
static void supply_copying(const Prelude *prelude, size_t state, size_t after, size_t at_end) {
  Machine *machine = prelude->machine;
  for (Symbol letter = 0; letter != left_marker(machine); letter++) {
    const char *name = machine->input.names.items[letter],
               *symbol = copied_as(prelude->classic, name);
    if (symbol)
      supply(prelude, state, letter, MOVE_RIGHT, MOVE_RIGHT, state)
          ->action.tapes[prelude->tape]
          .write = alphabet_find(&machine->work, symbol);
    else if (after != NOT_FOUND)
      supply(prelude, state, letter, MOVE_RIGHT,
             separates(prelude->classic, name) ? MOVE_LEFT : MOVE_STAY, after);
  }
  supply(prelude, state, right_marker(machine), MOVE_LEFT, MOVE_LEFT, at_end);
}

// Each further tape has two states like the first's. Returns the state that loads the second.
static size_t supply_further_tapes(Prelude prelude, size_t rewind) {
  Machine *machine = prelude.machine;
  size_t second = machine->states.count;
  Symbol separator = alphabet_find(&machine->input, prelude.classic->options.tape_separator);
  for (prelude.tape = 1; prelude.tape < machine->tapes.count; prelude.tape++) {
    const char *name = machine->tapes.items[prelude.tape];
    size_t earlier = rewind, load = add_state(&prelude, format(machine->arena, "load-%s", name));
    rewind = add_state(&prelude, format(machine->arena, "rewind-%s", name));
    supply_copying(&prelude, load, prelude.tape + 1 < machine->tapes.count ? rewind + 1 : NOT_FOUND,
                   rewind);
    supply(&prelude, rewind, separator, MOVE_LEFT, MOVE_RIGHT, earlier);
    supply(&prelude, rewind, NO_SYMBOL, MOVE_LEFT, MOVE_LEFT, rewind);
  }
  return second;
}

// Returns the state that loads what follows a mark.
static size_t supply_head_marks(const Prelude *prelude) {
  Machine *machine = prelude->machine;
  size_t load = add_state(prelude, "load-rest"), rewind = add_state(prelude, "rewind-marked"),
         find = add_state(prelude, "find-head");
  supply_copying(prelude, load, load, rewind);
  EACH (mark, prelude->classic->head_marks) {
    Symbol letter = alphabet_find(&machine->input, mark->letter);
    if (letter == NO_SYMBOL) continue;
    bool is_usual = mark->state == NOT_FOUND;
    size_t restart = add_state(
        prelude, is_usual ? "restart-input" : format(machine->arena, "restart-%s", mark->letter));
    supply(prelude, rewind, letter, MOVE_LEFT, MOVE_STAY, rewind);
    supply(prelude, find, letter, MOVE_STAY, MOVE_STAY, restart);
    supply(prelude, restart, NO_SYMBOL, MOVE_LEFT, MOVE_STAY, restart);
    supply(prelude, restart, NO_SYMBOL, MOVE_STAY, MOVE_STAY,
           is_usual ? prelude->classic->start : mark->state);
  }
  supply(prelude, rewind, NO_SYMBOL, MOVE_LEFT, MOVE_LEFT, rewind);
  supply(prelude, rewind, NO_SYMBOL, MOVE_RIGHT, MOVE_RIGHT, find);
  supply(prelude, find, NO_SYMBOL, MOVE_RIGHT, MOVE_RIGHT, find);
  return load;
}

// The input head is rewound too, since the λ-term pays for its position at every step.
void supply_prelude(Machine *machine, Classic *classic) {
  Prelude prelude = {machine, classic, 0};
  size_t load = machine->start = add_state(&prelude, "load-input"),
         rewind = add_state(&prelude, "rewind-input"), after = NOT_FOUND;
  bool is_marked = false;
  EACH (mark, classic->head_marks)
    is_marked |= alphabet_find(&machine->input, mark->letter) != NO_SYMBOL;
  if (is_marked) after = supply_head_marks(&prelude);
  if (classic->options.tape_separator) after = supply_further_tapes(prelude, rewind);
  supply(&prelude, load, left_marker(machine), MOVE_RIGHT, MOVE_STAY, load);
  supply_copying(&prelude, load, after, rewind);
  supply(&prelude, rewind, NO_SYMBOL, MOVE_LEFT, MOVE_LEFT, rewind);
  supply(&prelude, rewind, NO_SYMBOL, MOVE_STAY, MOVE_RIGHT, classic->start);
  add_state(&prelude, "accept");
  add_state(&prelude, "reject");
}

// There and back over the word and its markers, and if it marks the head, there and back again.
uint64_t prelude_steps(const Machine *machine, Word word) {
  if (!machine->import) return 0;
  const Classic *classic = machine->import->expanded;
  size_t mark = classic->head_marks.count ? 0 : word.length;
  while (mark < word.length &&
         !classic_head_mark(classic, machine->input.names.items[word.symbols[mark]]))
    mark++;
  return 2 * word.length + 3 + (mark < word.length ? 2 * mark + 3 : 0);
}
