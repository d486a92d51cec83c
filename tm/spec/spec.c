// The top level of a spec: its header, alphabets, tapes and examples.
#include "tm/spec/reader.h"

#include "support/limits.h"
#include "tm/family.h"
#include "tm/program/family.h"
#include "tm/program/program.h"
#include "tm/word.h"

#include <errno.h>
#include <stdlib.h>

static const char *const spec_keys[] = {
    "format",   "name",     "description", "input-alphabet", "work-alphabet",
    "markers",  "blank",    "tapes",       "start",          "accept",
    "reject",   "states",   "routines",    "include",        "definitions",
    "examples", "families", "input",       "max-steps",      "output-alphabet",
    "program",  "degree"};

static const char *text_or(SpecReader *reader, const Node *root, const char *key,
                           const char *otherwise) {
  const Node *node = yaml_get(root, key);
  const char *text =
      node ? yaml_text(reader->arena, node, format(reader->arena, "the value of `%s`", key)) : NULL;
  return text ? text : otherwise;
}

static void read_header(SpecReader *reader, const Node *root) {
  Machine *machine = reader->machine;
  const char *version = text_or(reader, root, "format", "1");
  if (!equal(version, "1"))
    fail(reader->arena, STATUS_BAD_INPUT, yaml_get(root, "format")->place,
         "this spec has format %s, and this version of tmc reads format 1", version);
  yaml_check_keys(reader->arena, root, spec_keys, LENGTH(spec_keys), "a spec");
  const Node *name = yaml_get(root, "name"), *description = yaml_get(root, "description");
  if (!yaml_is_empty(name) && yaml_expect(reader->arena, name, NODE_SCALAR, "the name"))
    machine->name = name->text;
  if (!yaml_is_empty(description) &&
      yaml_expect(reader->arena, description, NODE_SCALAR, "the description"))
    machine->description = description->text;

  reader->accept = text_or(reader, root, "accept", "accept");
  reader->reject = text_or(reader, root, "reject", "reject");
  if (equal(reader->accept, reader->reject))
    error_at(reader->arena, yaml_get(root, yaml_get(root, "reject") ? "reject" : "accept")->place,
             "the accepting and the rejecting state are both named '%s'", reader->accept);

  const char *steps = text_or(reader, root, "max-steps", NULL);
  if (!steps) return;
  errno = 0;
  machine->default_max_steps = strtoull(steps, NULL, 10);
  if (errno || !machine->default_max_steps || steps[strspn(steps, "0123456789")])
    error_at(reader->arena, yaml_get(root, "max-steps")->place,
             "`max-steps` must be a positive whole number");
}

static void add_symbol(SpecReader *reader, Alphabet *alphabet, const char *name, Place place) {
  if (!*name)
    error_at(reader->arena, place, "a symbol cannot be empty");
  else if (alphabet_find(alphabet, name) != NO_SYMBOL)
    error_at(reader->arena, place, "the symbol '%s' is in this alphabet twice", name);
  else
    alphabet_add(alphabet, name, place);
}

static const Node *read_symbol_list(SpecReader *reader, const Node *root, const char *key,
                                    Alphabet *alphabet) {
  const Node *list = yaml_get(root, key);
  if (list && yaml_expect(reader->arena, list, NODE_LIST, "an alphabet")) return list;
  alphabet_add(alphabet, "0", NOWHERE);
  alphabet_add(alphabet, "1", NOWHERE);
  return yaml_as_list(reader->arena, NULL);
}

static void read_input_alphabet(SpecReader *reader, const Node *root) {
  Alphabet *input = &reader->machine->input;
  const char *markers[] = {"^", "$"};
  const Node *renamed = yaml_get(root, "markers");
  if (renamed && renamed->items.count != 2)
    error_at(reader->arena, renamed->place, "`markers` must be a list of two symbols");
  for (size_t i = 0; renamed && i < MIN(renamed->items.count, 2); i++)
    if (yaml_text(reader->arena, renamed->items.items[i], "a marker"))
      markers[i] = renamed->items.items[i]->text;

  EACH (item, read_symbol_list(reader, root, "input-alphabet", input)->items) {
    const char *name = yaml_text(reader->arena, *item, "a symbol");
    if (!name) continue;
    if (equal(name, markers[0]) || equal(name, markers[1]))
      error_at(reader->arena, (*item)->place,
               "'%s' is an end marker, and those are implied; to have it in words, rename the "
               "markers, as in `markers: [begin, end]`",
               name);
    else if (utf8_length(name) > 1)
      error_at(reader->arena, (*item)->place, "an input symbol is one character, and '%s' has %zu",
               name, utf8_length(name));
    else
      add_symbol(reader, input, name, (*item)->place);
  }
  for (size_t i = 0; i < 2; i++)
    add_symbol(reader, input, markers[i], renamed ? renamed->place : root->place);
}

static void read_work_alphabet(SpecReader *reader, const Node *root) {
  Alphabet *work = &reader->machine->work;
  const char *blank = text_or(reader, root, "blank", "_");
  EACH (item, read_symbol_list(reader, root, "work-alphabet", work)->items) {
    const char *name = yaml_text(reader->arena, *item, "a symbol");
    if (name && !equal(name, blank)) add_symbol(reader, work, name, (*item)->place);
  }
  add_symbol(reader, work, blank,
             yaml_get(root, "blank") ? yaml_get(root, "blank")->place : root->place);
}

static void read_output_alphabet(SpecReader *reader, const Node *root) {
  Machine *machine = reader->machine;
  const Node *list = yaml_get(root, "output-alphabet");
  if (!list || !yaml_expect(reader->arena, list, NODE_LIST, "an alphabet")) {
    for (size_t i = 0; i < letter_count(machine); i++)
      alphabet_add(&machine->output, machine->input.names.items[i], NOWHERE);
    return;
  }
  machine->has_output = true;
  reader->first_output = list->place;
  EACH (item, list->items) {
    const char *name = yaml_text(reader->arena, *item, "a symbol");
    if (name && utf8_length(name) > 1)
      error_at(reader->arena, (*item)->place, "an output symbol is one character, and '%s' has %zu",
               name, utf8_length(name));
    else if (name)
      add_symbol(reader, &machine->output, name, (*item)->place);
  }
}

static void read_tapes(SpecReader *reader, Scope *scope, const Node *tapes) {
  if (tapes && yaml_expect(reader->arena, tapes, NODE_LIST, "`tapes`")) {
    check_tape_limit(reader->arena, tapes->items.count, tapes->place);
    if (!tapes->items.count)
      error_at(reader->arena, tapes->place, "a machine needs at least one work tape");
    EACH (item, tapes->items) {
      const char *name = yaml_text(reader->arena, *item, "a tape's name");
      if (name && map_string_get(&scope->tapes, name))
        error_at(reader->arena, (*item)->place, "two tapes are named '%s'", name);
      else if (name)
        scope_add_tape(scope, name, scope->tape_names.count);
    }
  }
  if (!scope->tape_names.count) scope_add_tape(scope, "work", 0);
  reader->machine->tapes = scope->tape_names;
}

static Word read_word(SpecReader *reader, const Node *node) {
  const char *text = yaml_is_empty(node) ? "" : yaml_text(reader->arena, node, "a word");
  Place place = node->place;
  place.column += !node->is_plain;
  return word_parse(reader->arena, reader->machine, text ? text : "", place);
}

static void read_output_examples(SpecReader *reader, const Node *outputs) {
  Machine *machine = reader->machine;
  if (yaml_is_empty(outputs) || !yaml_expect(reader->arena, outputs, NODE_MAP, "`output`")) return;
  if (!machine->has_output)
    error_at(reader->arena, outputs->place, "no rule of this machine has an `output`");
  EACH (pair, outputs->pairs) {
    const char *output =
        yaml_is_empty(pair->value) ? "" : yaml_text(reader->arena, pair->value, "an output");
    PUSH(reader->arena, machine->examples,
         {read_word(reader, pair->key), true, pair->key->place, output});
  }
}

static void read_examples(SpecReader *reader, const Node *examples) {
  static const char *const keys[] = {"accept", "reject", "output"};
  if (yaml_is_empty(examples) || !yaml_expect(reader->arena, examples, NODE_MAP, "`examples`"))
    return;
  yaml_check_keys(reader->arena, examples, keys, LENGTH(keys), "`examples`");
  for (size_t i = 0; i < 2; i++)
    EACH (word, yaml_as_list(reader->arena, yaml_get(examples, keys[i]))->items)
      PUSH(reader->arena, reader->machine->examples,
           {read_word(reader, *word), i == 0, (*word)->place, NULL});
  read_output_examples(reader, yaml_get(examples, "output"));
}

static void read_families(SpecReader *reader, const Node *families) {
  if (yaml_is_empty(families) || !yaml_expect(reader->arena, families, NODE_MAP, "`families`"))
    return;
  EACH (pair, families->pairs) {
    static const char *const keys[] = {"program"};
    const Node *program = yaml_get(pair->value, "program"), *text = program ? program : pair->value;
    Family family = {yaml_text(reader->arena, pair->key, "a family's name"),
                     yaml_text(reader->arena, text, program ? "a program" : "a pattern"),
                     yaml_text_origin(text)};
    if (program) yaml_check_keys(reader->arena, pair->value, keys, LENGTH(keys), "a family");
    if (program && family.pattern)
      family.pattern = format(reader->arena, PROGRAM_MARK "%s", family.pattern);
    if (family.name && family.pattern && family_is_valid(reader->arena, reader->machine, &family))
      PUSH(reader->arena, reader->machine->families, family);
  }
}

static void settle(const Machine *machine, size_t *state) {
  if (*state == PENDING_ACCEPT) *state = accept_state(machine);
  if (*state == PENDING_REJECT) *state = reject_state(machine);
}

static void add_final_states(SpecReader *reader) {
  Machine *machine = reader->machine;
  machine_add_state(machine, reader->accept, NOWHERE);
  machine_add_state(machine, reader->reject, NOWHERE);
  settle(machine, &machine->start);
  EACH (call, reader->calls)
    EACH (exit, (*call)->exits) settle(machine, &exit->state);
  EACH (state, machine->states)
    EACH (rule, state->rules)
      EACH_ACTION (action, rule) settle(machine, &action->next);
}

static const Node *required(SpecReader *reader, const Node *root, const char *key,
                            const char *meaning) {
  const Node *node = yaml_get(root, key);
  if (!node) error_at(reader->arena, root->place, "the spec has no `%s`, which %s", key, meaning);
  return node;
}

static void read_table(SpecReader *reader, const Node *root) {
  Arena *arena = reader->arena;
  Machine *machine = reader->machine;
  Scope scope = scope_new(reader, NULL);
  if (yaml_get(root, "degree"))
    error_at(arena, yaml_get(root, "degree")->place, "`degree` goes with `program`");
  read_work_alphabet(reader, root);
  if (machine->input.names.count < 2 || !machine->work.names.count) stop_on_errors(arena);
  read_output_alphabet(reader, root);
  read_tapes(reader, &scope, yaml_get(root, "tapes"));
  read_routines(reader, root, NULL, 0);

  const Node *start = required(reader, root, "start", "names the first state");
  const Node *states = required(reader, root, "states", "lists each state's rules");
  if (states) read_states(reader, &scope, states);
  if (states && start) machine->start = resolve_state(reader, &scope, start);
  add_final_states(reader);
  if (machine->has_output && machine->branching)
    error_at(arena, reader->first_output,
             "a machine with output must be deterministic, since each path would write its own, "
             "and line %u has `%s`",
             reader->first_branching.line, machine->branching == GUESSES ? "guess" : "choose");
  const Node *routines = yaml_get(root, "routines");
  if (routines)
    EACH (routine, routines->pairs)
      if (!map_pointer_get(&reader->called, routine->value))
        PUSH(arena, machine->uncalled_routines, routine->key->place);
}

static uint64_t read_degree(SpecReader *reader, const Node *root) {
  const char *text = text_or(reader, root, "degree", "2");
  uint64_t degree = text[strspn(text, "0123456789")] ? 0 : strtoull(text, NULL, 10);
  if (!degree || degree > MAX_DEGREE)
    error_at(reader->arena, yaml_get(root, "degree")->place,
             "`degree` must be a whole number from 1 to %d", MAX_DEGREE);
  return degree;
}

static void read_program(SpecReader *reader, const Node *root) {
  static const char *const of_tables[] = {"start",  "states", "tapes",    "work-alphabet", "blank",
                                          "accept", "reject", "routines", "include"};
  Arena *arena = reader->arena;
  EACH (pair, root->pairs)
    if (is_among(pair->key->text, of_tables, LENGTH(of_tables)))
      error_at(arena, pair->key->place, "`%s` does not go with `program`, whose machine tmc makes",
               pair->key->text);
  const Node *program = yaml_get(root, "program");
  const char *text = yaml_text(arena, program, "the program");
  uint64_t degree = read_degree(reader, root);
  stop_on_errors(arena);
  read_output_alphabet(reader, root);
  compile_program(reader->machine, parse_program(arena, text, yaml_text_origin(program)), degree);
}

Machine *spec_read(Arena *arena, const Source *source, const Node *root, Strings folders) {
  Machine *machine = machine_new(arena, source);
  Map empty = {.arena = arena};
  SpecReader reader = {arena,
                       machine,
                       .state_names = empty,
                       .folders = folders,
                       .routines = empty,
                       .built_in_routines = empty,
                       .included_files = empty,
                       .called = empty};
  read_header(&reader, root);
  read_input_alphabet(&reader, root);
  (yaml_get(root, "program") ? read_program : read_table)(&reader, root);
  read_examples(&reader, yaml_get(root, "examples"));
  read_families(&reader, yaml_get(root, "families"));
  if (yaml_get(root, "input")) machine->default_word = read_word(&reader, yaml_get(root, "input"));
  stop_on_errors(arena);
  return machine;
}
