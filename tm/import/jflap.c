// JFLAP's .jff files. Version 7 writes states as <state>, and version 6.4 as <block>.
#include "tm/import/classic.h"

#include "tm/import/xml_tree.h"

#include <stdlib.h>

#define BLANK "□"

typedef struct {
  Classic *classic;
  Map states; // by id
} Reader;

// The trimmed text of a child that must be there.
static const char *required_text(const Classic *classic, const Element *parent, const char *name) {
  const Element *child = xml_child(parent, name);
  if (!child)
    fail(classic->arena, STATUS_BAD_INPUT, parent->place, "this <%s> has no <%s>", parent->name,
         name);
  const char *text = text_string(&child->text);
  text += strspn(text, " \t\n");
  return copy_string(classic->arena, text, strcspn(text, " \t\n"));
}

static size_t small_number(const char *text) {
  return text[strspn(text, "0123456789")] ? 0 : strtoul(text, NULL, 10);
}

static bool is_state(const Element *element) {
  return equal(element->name, "state") || equal(element->name, "block");
}

static void read_state(Reader *reader, const Element *element) {
  Classic *classic = reader->classic;
  const char *id = xml_attribute(element, "id"), *name = xml_attribute(element, "name");
  if (!id) fail(classic->arena, STATUS_BAD_INPUT, element->place, "this state has no id");
  void **slot = map_string_slot(&reader->states, id);
  if (*slot)
    fail(classic->arena, STATUS_BAD_INPUT, element->place, "two states have the id %s", id);
  if (!name || !*name) name = format(classic->arena, "q%s", id);
  while (map_string_get(&classic->state_indices, name))
    name = format(classic->arena, "%s#%s", name, id);
  size_t state = classic_state(classic, name, element->place);
  *slot = box_index(state);
  classic->states.items[state].halts = classic->states.items[state].accepts =
      xml_child(element, "final");
  if (!xml_child(element, "initial")) return;
  if (classic->start != NOT_FOUND)
    error_at(classic->arena, element->place, "a second state is marked <initial/>");
  classic->start = state;
}

static size_t end_of(Reader *reader, const Element *transition, const char *end) {
  const char *id = required_text(reader->classic, transition, end);
  size_t state = unbox_index(map_string_get(&reader->states, id));
  if (state == NOT_FOUND)
    fail(reader->classic->arena, STATUS_BAD_INPUT, xml_child(transition, end)->place,
         "no state has the id '%s'", id);
  return state;
}

// Empty is the blank, and ~ is any symbol, or the one that was read.
static const char *symbol_in(const Classic *classic, const Element *element, const char *text) {
  if (utf8_length(text) > 1)
    error_at(classic->arena, element->place,
             strchr(text, '}') ? "JFLAP's variables, as in '%s', are not supported"
                               : "'%s' is more than one symbol, which is not supported",
             text);
  return !*text ? BLANK : equal(text, "~") ? NULL : text;
}

static void read_step(const Classic *classic, const Element *element, ClassicStep *step) {
  const char *text = text_string(&element->text);
  if (equal(element->name, "read")) {
    step->negated = text[0] == '!' && text[1];
    step->read = symbol_in(classic, element, text + step->negated);
    if (step->negated && !step->read)
      error_at(classic->arena, element->place, "'!~' is not supported");
  } else if (equal(element->name, "write")) {
    step->write = symbol_in(classic, element, text);
  } else {
    if (!equal(text, "L") && !equal(text, "R") && !equal(text, "S"))
      error_at(classic->arena, element->place, "a move must be L, R or S, not '%s'", text);
    step->move = *text == 'L' ? MOVE_LEFT : *text == 'R' ? MOVE_RIGHT : MOVE_STAY;
  }
}

static void read_transition(Reader *reader, const Element *transition) {
  static const char *const parts[] = {"read", "write", "move"};
  Classic *classic = reader->classic;
  if (xml_attribute(transition, "block"))
    error_at(classic->arena, transition->place, "JFLAP's block transitions are not supported");
  size_t from = end_of(reader, transition, "from");
  ClassicRule rule = classic_rule(classic, end_of(reader, transition, "to"), transition->place);
  for (size_t part = 0; part < LENGTH(parts); part++) {
    size_t given[MAX_TAPES] = {0};
    EACH (child, transition->children) {
      if (!equal((*child)->name, parts[part])) continue;
      size_t tape = xml_attribute(*child, "tape") ? small_number(xml_attribute(*child, "tape")) : 1;
      if (!tape || tape > classic->tapes)
        fail(classic->arena, STATUS_BAD_INPUT, (*child)->place,
             "there is no such tape: the machine has %s",
             counted(classic->arena, classic->tapes, "tape"));
      read_step(classic, *child, &rule.tapes[tape - 1]);
      given[tape - 1]++;
    }
    for (size_t tape = 0; tape < classic->tapes; tape++)
      if (given[tape] != 1)
        error_at(classic->arena, transition->place,
                 "this transition needs exactly one <%s> for tape %zu", parts[part], tape + 1);
  }
  classic_add_rule(classic, from, rule);
}

// ---- Determinism

static bool same_symbol(const char *a, const char *b) { return a && b ? equal(a, b) : a == b; }

static bool conflict(const Classic *classic, const ClassicRule *a, const ClassicRule *b) {
  bool same_effect = a->next == b->next;
  for (size_t i = 0; i < classic->tapes; i++) {
    ClassicStep x = a->tapes[i], y = b->tapes[i];
    if (x.read && y.read && !(x.negated && y.negated) &&
        equal(x.read, y.read) == (x.negated != y.negated))
      return false;
    same_effect &= x.move == y.move && same_symbol(x.write, y.write);
  }
  return !same_effect;
}

static void refuse_nondeterminism(const Classic *classic, const ClassicState *state) {
  if (state->rules.count > MAX_JFLAP_TRANSITIONS)
    fail(classic->arena, STATUS_LIMIT, state->place,
         "rule limit: a JFLAP state may have %d transitions", MAX_JFLAP_TRANSITIONS);
  EACH (later, state->rules) {
    for (const ClassicRule *earlier = state->rules.items; earlier < later && !state->halts;
         earlier++) {
      if (!conflict(classic, earlier, later)) continue;
      error_at(classic->arena, later->place,
               "nondeterministic machines are not supported: from %s, the transitions to %s (line "
               "%u) and to %s (line %u) can both apply",
               state->name, classic->states.items[earlier->next].name, earlier->place.line,
               classic->states.items[later->next].name, later->place.line);
      return;
    }
  }
}

static const Element *read_preamble(Classic *classic, const Element *root) {
  if (!equal(root->name, "structure"))
    fail(classic->arena, STATUS_BAD_INPUT, root->place,
         "this is XML, but not a JFLAP file, which starts with <structure>");
  const char *type = required_text(classic, root, "type");
  if (!equal(type, "turing") && !equal(type, "turingbb"))
    fail(classic->arena, STATUS_BAD_INPUT, xml_child(root, "type")->place,
         "this JFLAP file holds a '%s'; only the type 'turing' is supported", type);
  if (xml_child(root, "tapes")) {
    classic->tapes = small_number(required_text(classic, root, "tapes"));
    if (!classic->tapes)
      fail(classic->arena, STATUS_BAD_INPUT, xml_child(root, "tapes")->place,
           "<tapes> must be a positive number");
    check_tape_limit(classic->arena, classic->tapes, xml_child(root, "tapes")->place);
  }
  return xml_child(root, "automaton") ? xml_child(root, "automaton") : root;
}

Classic *read_jflap(Arena *arena, const Source *source) {
  Classic *classic = classic_new(arena, source, "jflap", BLANK);
  classic->has_acceptance = true;
  classic->start = NOT_FOUND;
  Reader reader = {classic, {.arena = arena}};
  const Element *automaton = read_preamble(classic, xml_read(arena, source));
  EACH (child, automaton->children) {
    if (is_state(*child)) read_state(&reader, *child);
    // Every block has an element for the machine inside it, which is empty for a plain state.
    if (xml_child(*child, "block") || xml_child(*child, "state"))
      fail(arena, STATUS_BAD_INPUT, (*child)->place,
           "JFLAP's building blocks, such as %s here, are not supported", (*child)->name);
  }
  EACH (child, automaton->children)
    if (equal((*child)->name, "transition")) read_transition(&reader, *child);
  if (classic->start == NOT_FOUND)
    error_at(arena, automaton->place, "no state is marked <initial/>");
  stop_on_errors(arena);
  EACH (state, classic->states) refuse_nondeterminism(classic, state);
  return classic;
}
