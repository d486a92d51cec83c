// From a classic machine to a log-sensitive one. The classic states come first, under their own
// names. A prelude copies the word to the first work tape and rewinds; the input is not read again.
#include "tm/import/classic.h"

#include "tm/word.h"

#include <strings.h>

static size_t named_state(const Classic *classic, const char *name, const char *option) {
  size_t state = unbox_index(map_string_get(&classic->state_indices, name));
  if (state == NOT_FOUND)
    fail(classic->arena, STATUS_BAD_INPUT, (Place){.source = classic->source},
         "%s names '%s', and the machine has no such state", option, name);
  return state;
}

static void settle_acceptance(Classic *classic, Strings chosen) {
  bool any = false;
  EACH (state, classic->states) {
    if (!classic->has_acceptance)
      state->accepts =
          !strcasecmp(state->name, "accept") || !strcasecmp(state->name, "halt-accept");
    state->accepts &= !chosen.count;
    any |= state->accepts;
  }
  EACH (name, chosen)
    any = classic->states.items[named_state(classic, *name, "--accept")].accepts = true;
  if (any) return;
  EACH (state, classic->states) state->accepts = !classic->has_acceptance;
  if (classic->has_acceptance)
    warn_at(classic->arena, (Place){.source = classic->source},
            "no state accepts, so every word is rejected; --accept STATE names one");
}

// ---- Alphabets

static bool marks_head(const Classic *classic, const char *letter) {
  return classic->star_marks_head && equal(letter, "*");
}

static const char *copied_as(const Classic *classic, const char *letter) {
  return classic->space_is_blank && equal(letter, " ") ? classic->blank : letter;
}

static void add_symbol(Machine *machine, const Classic *classic, const char *name, Place place) {
  if (!name) return;
  if (utf8_length(name) == 1) alphabet_add(&machine->input, name, place);
  if (!marks_head(classic, name) && !equal(copied_as(classic, name), classic->blank))
    alphabet_add(&machine->work, name, place);
}

static void add_letters(Machine *machine, const Classic *classic, const char *word) {
  for (size_t width; word && *word; word += width) {
    width = MAX(utf8_width(word), 1);
    if (*word != '\n' && !map_get(&machine->input.symbols, word, width))
      add_symbol(machine, classic, copy_string(classic->arena, word, width), NOWHERE);
  }
}

static void infer_alphabets(Machine *machine, const Classic *classic, Strings words) {
  EACH (state, classic->states) {
    EACH (rule, state->rules) {
      for (size_t i = 0; i < classic->tapes; i++) {
        add_symbol(machine, classic, rule->tapes[i].read, rule->place);
        add_symbol(machine, classic, rule->tapes[i].write, rule->place);
      }
    }
  }
  add_letters(machine, classic, classic->blank);
  add_letters(machine, classic, classic->input);
  EACH (word, words) add_letters(machine, classic, *word);
  bool usual = alphabet_find(&machine->input, "^") == NO_SYMBOL &&
               alphabet_find(&machine->input, "$") == NO_SYMBOL;
  alphabet_add(&machine->input, usual ? "^" : "begin", NOWHERE);
  alphabet_add(&machine->input, usual ? "$" : "end", NOWHERE);
  alphabet_add(&machine->work, classic->blank, NOWHERE);
}

static SymbolSet one_or_rest(Arena *arena, const Alphabet *alphabet, Symbol symbol, bool rest) {
  bool *set = NEW_ARRAY(arena, bool, alphabet->names.count);
  for (size_t i = 0; i < alphabet->names.count; i++) set[i] = (i == symbol) != rest;
  return set;
}

// ---- The prelude

enum {
  LOAD,
  REWIND,
  PLAIN_PRELUDE,
  LOAD_REST = PLAIN_PRELUDE,
  REWIND_MARKED,
  FIND_HEAD,
  RESTART,
  MARKED_PRELUDE
};
static const char *const prelude_names[] = {"load-input",    "rewind-input", "load-rest",
                                            "rewind-marked", "find-head",    "restart-input"};

// NO_SYMBOL reads whatever does not make the head step past a marker.
static Rule *supply(Machine *machine, size_t state, Symbol input, Move input_move, Move work_move,
                    size_t next) {
  Rule *rule = machine_add_rule(machine, state, (Place){.source = machine->source});
  Symbol marker = input_move == MOVE_LEFT ? left_marker(machine) : right_marker(machine);
  if (input != NO_SYMBOL || input_move != MOVE_STAY)
    rule->input = one_or_rest(machine->arena, &machine->input, input == NO_SYMBOL ? marker : input,
                              input == NO_SYMBOL);
  rule->is_supplied = true;
  rule->action.input_move = input_move;
  rule->action.tapes[0].move = work_move;
  rule->action.next = next;
  return rule;
}

static void supply_copying(Machine *machine, const Classic *classic, size_t state,
                           size_t after_mark, size_t at_end) {
  for (size_t letter = 0; letter < letter_count(machine); letter++) {
    const char *name = machine->input.names.items[letter];
    if (marks_head(classic, name))
      supply(machine, state, (Symbol)letter, MOVE_RIGHT, MOVE_STAY, after_mark);
    else
      supply(machine, state, (Symbol)letter, MOVE_RIGHT, MOVE_RIGHT, state)->action.tapes[0].write =
          alphabet_find(&machine->work, copied_as(classic, name));
  }
  supply(machine, state, right_marker(machine), MOVE_LEFT, MOVE_LEFT, at_end);
}

// The input head is rewound too, since the λ-term pays for its position at every step.
static void supply_prelude(Machine *machine, const Classic *classic, Symbol mark) {
  size_t first = machine->start;
  supply(machine, first + LOAD, left_marker(machine), MOVE_RIGHT, MOVE_STAY, first + LOAD);
  supply_copying(machine, classic, first + LOAD, first + LOAD_REST, first + REWIND);
  supply(machine, first + REWIND, NO_SYMBOL, MOVE_LEFT, MOVE_LEFT, first + REWIND);
  supply(machine, first + REWIND, NO_SYMBOL, MOVE_STAY, MOVE_RIGHT, classic->start);
  if (mark == NO_SYMBOL) return;
  supply_copying(machine, classic, first + LOAD_REST, first + LOAD_REST, first + REWIND_MARKED);
  supply(machine, first + REWIND_MARKED, mark, MOVE_LEFT, MOVE_STAY, first + REWIND_MARKED);
  supply(machine, first + REWIND_MARKED, NO_SYMBOL, MOVE_LEFT, MOVE_LEFT, first + REWIND_MARKED);
  supply(machine, first + REWIND_MARKED, NO_SYMBOL, MOVE_RIGHT, MOVE_RIGHT, first + FIND_HEAD);
  supply(machine, first + FIND_HEAD, mark, MOVE_STAY, MOVE_STAY, first + RESTART);
  supply(machine, first + FIND_HEAD, NO_SYMBOL, MOVE_RIGHT, MOVE_RIGHT, first + FIND_HEAD);
  supply(machine, first + RESTART, NO_SYMBOL, MOVE_LEFT, MOVE_STAY, first + RESTART);
  supply(machine, first + RESTART, NO_SYMBOL, MOVE_STAY, MOVE_STAY, classic->start);
}

// ---- The machine

static void lower_state(Machine *machine, const ClassicState *state, size_t index) {
  if (state->halts && state->rules.count)
    warn_at(machine->arena, state->rules.items[0].place,
            "the machine halts on entering '%s', so this rule never applies", state->name);
  for (size_t r = 0; r < state->rules.count && !state->halts; r++) {
    const ClassicRule *own = &state->rules.items[r];
    Rule *rule = machine_add_rule(machine, index, own->place);
    rule->action.next = own->next;
    for (size_t i = 0; i < machine->tapes.count; i++) {
      ClassicStep step = own->tapes[i];
      if (step.read)
        rule->work[i] = one_or_rest(machine->arena, &machine->work,
                                    alphabet_find(&machine->work, step.read), step.negated);
      rule->action.tapes[i] = (TapeAction){
          step.write ? alphabet_find(&machine->work, step.write) : NO_SYMBOL, step.move};
    }
  }
  supply(machine, index, NO_SYMBOL, MOVE_STAY, MOVE_STAY,
         state->accepts ? accept_state(machine) : reject_state(machine));
}

static void add_fresh_state(Machine *machine, const Classic *classic, const char *name) {
  while (map_string_get(&classic->state_indices, name)) name = format(machine->arena, "%s!", name);
  machine_add_state(machine, name, NOWHERE);
}

static const Import *describe_import(const Classic *classic, Symbol mark) {
  bool *halts = NEW_ARRAY(classic->arena, bool, classic->states.count);
  for (size_t i = 0; i < classic->states.count; i++) halts[i] = classic->states.items[i].halts;
  Import import = {classic->format,
                   classic->states.count,
                   classic->start,
                   halts,
                   classic->missing_rule_is_step,
                   classic->missing_rule_state,
                   mark};
  return arena_copy(classic->arena, &import, 1, sizeof import);
}

Machine *lower_classic(Classic *classic, LoadOptions options) {
  Arena *arena = classic->arena;
  stop_on_errors(arena);
  if (options.start) classic->start = named_state(classic, options.start, "--start");
  settle_acceptance(classic, options.accepting);
  Machine *machine = machine_new(arena, classic->source);
  if (classic->name && *classic->name) machine->name = classic->name;

  for (size_t i = 1; i <= classic->tapes; i++)
    PUSH(arena, machine->tapes, classic->tapes == 1 ? "work" : format(arena, "t%zu", i));
  infer_alphabets(machine, classic, options.words);

  Symbol mark = classic->star_marks_head ? alphabet_find(&machine->input, "*") : NO_SYMBOL;
  machine->import = describe_import(classic, mark);
  EACH (state, classic->states) machine_add_state(machine, state->name, state->place);
  machine->start = machine->states.count;
  for (size_t i = 0; i < (mark == NO_SYMBOL ? PLAIN_PRELUDE : MARKED_PRELUDE); i++)
    add_fresh_state(machine, classic, prelude_names[i]);
  add_fresh_state(machine, classic, "accept");
  add_fresh_state(machine, classic, "reject");
  for (size_t i = 0; i < classic->states.count; i++)
    lower_state(machine, &classic->states.items[i], i);
  supply_prelude(machine, classic, mark);
  if (classic->input)
    machine->default_word =
        word_parse(arena, machine, classic->input, (Place){.source = classic->source});
  stop_on_errors(arena);
  return machine;
}
