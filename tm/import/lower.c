// From a classic machine to a log-sensitive one. The classic states come first, under their own
// names, and then the prelude.
#include "tm/import/acceptance.h"
#include "tm/import/expand.h"
#include "tm/import/formats.h"
#include "tm/import/prelude.h"
#include "tm/word.h"

// ---- Options

static void settle_start(Classic *classic) {
  if (classic->options.start)
    classic->start = classic_named(classic, classic->options.start, "--start");
  const ClassicState *start = &classic->states.items[classic->start];
  if (start->rules.count || (start->halts && start->accepts)) return;
  const char *other = NULL;
  EACH (state, classic->states)
    if (!other && state->rules.count) other = state->name;
  const char *message = format(
      classic->arena, "the start state '%s' has no rules%s", start->name,
      other ? format(classic->arena, "; to begin at the first that has, use --start %s", other)
            : "");
  if (!classic->format->start_may_be_idle)
    fail(classic->arena, STATUS_BAD_INPUT, start->place, "%s", message);
  warn_at(classic->arena, start->place, "%s", message);
}

static void check_tape_separator(Classic *classic) {
  const char *separator = classic->options.tape_separator;
  Place file = {.source = classic->source};
  if (classic->tapes == 1 && classic->options.is_one_of_several)
    classic->options.tape_separator = NULL;
  if (!classic->options.tape_separator) return;
  if (utf8_length(separator) != 1)
    fail(classic->arena, STATUS_BAD_INPUT, NOWHERE,
         "--tape-separator takes one character, not '%s'", separator);
  if (classic->tapes == 1)
    fail(classic->arena, STATUS_BAD_INPUT, file,
         "--tape-separator needs several tapes, and this machine has one");
  EACH (words, classic->options.words) {
    size_t inputs = 1;
    for (const char *at = *words; *at; at++) {
      inputs = *at == '\n' ? 1 : inputs + starts_with(at, separator);
      if (inputs > classic->tapes)
        fail(classic->arena, STATUS_BAD_INPUT, file,
             "a word has more inputs than the machine's %zu tapes", classic->tapes);
    }
  }
}

// ---- Alphabets

static void add_symbol(Machine *machine, const Classic *classic, const char *name, Place place) {
  if (!name) return;
  if (utf8_length(name) == 1) alphabet_add(&machine->input, name, place);
  const char *symbol = copied_as(classic, name);
  if (!symbol && place.source)
    fail(classic->arena, STATUS_BAD_INPUT, place,
         "the machine uses '%s', so that cannot also mark a place in its word", name);
  if (symbol && !equal(symbol, classic->blank)) alphabet_add(&machine->work, name, place);
}

static void add_letters(Machine *machine, const Classic *classic, const char *word) {
  for (size_t width; word && *word; word += width) {
    width = MAX(utf8_width(word), 1);
    if (*word != '\n' && !map_get(&machine->input.symbols, word, width))
      add_symbol(machine, classic, copy_string(classic->arena, word, width), NOWHERE);
  }
}

static void infer_alphabets(Machine *machine, const Classic *classic) {
  EACH (symbol, classic->symbols) add_symbol(machine, classic, *symbol, NOWHERE);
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
  add_letters(machine, classic, classic->options.tape_separator);
  EACH (word, classic->options.words) add_letters(machine, classic, *word);
  bool usual = alphabet_find(&machine->input, "^") == NO_SYMBOL &&
               alphabet_find(&machine->input, "$") == NO_SYMBOL;
  alphabet_add(&machine->input, usual ? "^" : "begin", NOWHERE);
  alphabet_add(&machine->input, usual ? "$" : "end", NOWHERE);
  alphabet_add(&machine->work, classic->blank, NOWHERE);
}

// ---- The machine

static Action action_of(const Machine *machine, const ClassicRule *own) {
  Action action = idle_action(machine, own->next);
  for (size_t i = 0; i < machine->tapes.count; i++) {
    ClassicStep step = own->tapes[i];
    action.tapes[i] =
        (TapeAction){step.write ? alphabet_find(&machine->work, step.write) : NO_SYMBOL, step.move};
  }
  return action;
}

static Rule *lower_rule(Machine *machine, size_t state, const ClassicRule *own) {
  Rule *rule = machine_add_rule(machine, state, own->place);
  rule->action = action_of(machine, own);
  rule->is_supplied = own->is_passage;
  for (size_t i = 0; i < machine->tapes.count; i++)
    if (own->tapes[i].read)
      rule->work[i] =
          one_or_rest(machine->arena, &machine->work,
                      alphabet_find(&machine->work, own->tapes[i].read), own->tapes[i].negated);
  return rule;
}

static void lower_state(Machine *machine, const ClassicState *state, size_t index) {
  Action *last = NULL;
  EACH (own, state->halts ? (ClassicRules){0} : state->rules) {
    if (!own->is_alternative || !last) {
      last = &lower_rule(machine, index, own)->action;
      continue;
    }
    last->alternative = NEW(machine->arena, Action);
    *last->alternative = action_of(machine, own);
    last->weight = last->alternative->weight = "1";
    last = last->alternative;
    machine->branching = GUESSES;
  }
  Rule *verdict = machine_add_rule(machine, index, (Place){.source = machine->source});
  verdict->is_supplied = true;
  verdict->action.next = state->accepts ? accept_state(machine) : reject_state(machine);
}

static void warn_of_unused_rules(const Classic *classic) {
  EACH (state, classic->states)
    if (state->halts && state->rules.count)
      warn_at(classic->arena, state->rules.items[0].place,
              "the machine halts on entering '%s', so this rule never applies%s", state->name,
              classic->format->acceptance == ACCEPTS_IN_FINALS
                  ? "; with --accept-by halting-in-final it does"
                  : "");
}

Machine *machine_import(Arena *arena, const Source *source, const Format *its_format,
                        LoadOptions options) {
  Classic *classic = classic_new(arena, source, its_format, options);
  its_format->read(classic);
  stop_on_errors(arena);
  settle_start(classic);
  check_tape_separator(classic);
  settle_acceptance(classic);
  warn_of_unused_rules(classic);

  Machine *machine = machine_new(arena, source);
  if (classic->name && *classic->name) machine->name = classic->name;
  for (size_t i = 1; i <= classic->tapes; i++)
    PUSH(arena, machine->tapes, classic->tapes == 1 ? "work" : format(arena, "t%zu", i));
  infer_alphabets(machine, classic);

  Classic *expanded = expand_classic(classic, machine->work.names);
  machine->import =
      arena_copy(arena, &(Import){its_format->name, classic, expanded}, 1, sizeof(Import));
  EACH (state, expanded->states) {
    machine_add_state(machine, state->name, state->place);
    TOP(machine->states).call = state->block;
  }
  supply_prelude(machine, expanded);
  for (size_t i = 0; i < expanded->states.count; i++)
    lower_state(machine, &expanded->states.items[i], i);
  if (classic->input)
    machine->default_word = word_parse(arena, machine, classic->input, (Place){.source = source});
  stop_on_errors(arena);
  return machine;
}
