// JFLAP's .jff files. A state is a <state> or a <block>. A block's <tag> names the element that
// holds its machine, and that is empty for a plain state.
#include "tm/import/formats.h"
#include "tm/import/jflap/transitions.h"

typedef struct {
  Drawing drawing;
  Map first_named; // the document's first element of each name
  Map bodies;      // by element
  size_t depth;
} Reader;

static bool recognises(Arena *scratch, const Source *source) {
  (void)scratch;
  return source->text[strspn(source->text, " \t\n")] == '<' &&
         (strstr(source->text, "<structure") || strstr(source->text, "<!ENTITY"));
}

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

static bool is_state(const Element *element) {
  return equal(element->name, "state") || equal(element->name, "block");
}

// NULL unless the element has states.
static const Element *if_machine(const Element *element) {
  return element && (xml_child(element, "state") || xml_child(element, "block")) ? element : NULL;
}

// The recursion is no deeper than MAX_NESTING.
static void index_elements(Reader *reader, const Element *element) {
  const Element **first = (const Element **)map_string_slot(&reader->first_named, element->name);
  if (!*first) *first = element;
  EACH (child, element->children) index_elements(reader, *child);
}

// JFLAP drops these characters from the element's name, and then cannot find it again.
static void warn_if_lost(const Reader *reader, const Drawn *block, const char *where) {
  Text name = {.arena = reader->drawing.classic->arena};
  for (const char *at = block->tag; *at; at++)
    if (!strchr("'&\"<> ", *at)) text_add_bytes(&name, at, 1);
  if (if_machine(map_string_get(&reader->first_named, text_string(&name))))
    warn_at(name.arena, block->place,
            "the block '%s' is empty, here as in JFLAP: its <tag> must be '%s' to name its machine",
            where, name.items);
}

// JFLAP takes the first of that name in the document, though it wrote the block's beside it.
static const Element *machine_of(const Reader *reader, const Map *siblings, const Drawn *block,
                                 const char *where) {
  const Element *first = map_string_get(&reader->first_named, block->tag),
                *sibling = map_string_get(siblings, block->tag);
  if (!first) warn_if_lost(reader, block, where);
  if (first && sibling && (if_machine(sibling) || if_machine(first)) && !xml_equal(sibling, first))
    warn_at(
        reader->drawing.classic->arena, block->place,
        "the block '%s' gets the <%s> beside it, on line %u; JFLAP takes the first in the file, "
        "on line %u, which differs",
        where, block->tag, sibling->place.line, first->place.line);
  return if_machine(sibling ? sibling : first);
}

static void read_state(const Classic *classic, Body *body, Map *ids, Map *names,
                       const Element *element) {
  Arena *arena = classic->arena;
  const char *id = xml_attribute(element, "id"), *name = xml_attribute(element, "name");
  if (!id) fail(arena, STATUS_BAD_INPUT, element->place, "this state has no id");
  if (map_string_get(ids, id))
    fail(arena, STATUS_BAD_INPUT, element->place, "two states have the id %s", id);
  check_state_limit(arena, body->states.count, element->place);
  *map_string_slot(ids, id) = box_index(body->states.count);
  if (xml_child(element, "name")) name = text_string(&xml_child(element, "name")->text);
  if (!name || !*name) name = format(arena, "q%s", id);
  while (map_string_get(names, name)) name = format(arena, "%s#%s", name, id);
  *map_string_slot(names, name) = body;
  if (xml_child(element, "initial")) {
    if (body->initial != NOT_FOUND)
      error_at(arena, element->place, "a second state is marked <initial/>");
    body->initial = body->states.count;
  }
  const Element *tag = equal(element->name, "block") ? xml_child(element, "tag") : NULL;
  PUSH(arena, body->states,
       {name, tag ? text_string(&tag->text) : NULL, element->place,
        .is_final = xml_child(element, "final") != NULL});
}

static size_t end_of(const Classic *classic, const Map *ids, const Element *transition,
                     const char *end, const char *prefix) {
  const char *id = required_text(classic, transition, end);
  size_t state = unbox_index(map_string_get(ids, id));
  if (state == NOT_FOUND)
    fail(classic->arena, STATUS_BAD_INPUT, xml_child(transition, end)->place,
         "no state%s has the id '%s'",
         *prefix ? format(classic->arena, " of the block '%.*s'", (int)strlen(prefix) - 1, prefix)
                 : "",
         id);
  return state;
}

static Body *read_body(Reader *reader, const Element *element, const char *prefix);

static void read_inside(Reader *reader, const Map *siblings, Drawn *block, const char *where) {
  Arena *arena = reader->drawing.classic->arena;
  const Element *machine = machine_of(reader, siblings, block, where);
  if (!machine) return;
  if (map_string_get(siblings, "state") || xml_child(machine, "state"))
    warn_of_difference(&reader->drawing, DIFFERS_ON_OLD_BLOCKS, block->place, where);
  block->body = map_pointer_get(&reader->bodies, machine);
  if (block->body && block->body->is_open)
    fail(arena, STATUS_BAD_INPUT, block->place, "the block '%s' holds itself, through <%s>", where,
         block->tag);
  if (++reader->depth > MAX_CALL_DEPTH)
    fail(arena, STATUS_LIMIT, block->place, "depth limit: blocks may nest %d deep", MAX_CALL_DEPTH);
  if (!block->body) block->body = read_body(reader, machine, format(arena, "%s.", where));
  reader->depth--;
}

// `prefix` names the blocks around it, as in "outer.inner.". They nest no deeper than
// MAX_CALL_DEPTH.
static Body *read_body(Reader *reader, const Element *element, const char *prefix) {
  const Classic *classic = reader->drawing.classic;
  Arena *arena = classic->arena;
  Body *body = NEW(arena, Body);
  *body = (Body){element->place, .initial = NOT_FOUND, .is_open = true};
  *map_pointer_slot(&reader->bodies, element) = body;
  Map ids = {.arena = arena}, names = ids, siblings = ids;
  EACH (child, element->children) {
    if (is_state(*child)) read_state(classic, body, &ids, &names, *child);
    if (!map_string_get(&siblings, (*child)->name))
      *map_string_slot(&siblings, (*child)->name) = (void *)*child;
  }
  EACH (child, element->children) {
    if (!body->states.items || !equal((*child)->name, "transition")) continue;
    Drawn *from = &body->states.items[end_of(classic, &ids, *child, "from", prefix)];
    read_transition(&reader->drawing, *child, end_of(classic, &ids, *child, "to", prefix),
                    &from->rules, format(arena, "%s%s", prefix, from->name));
  }
  EACH (state, body->states) {
    const char *where = format(arena, "%s%s", prefix, state->name);
    bool halts = !*prefix && state->is_final && classic->options.accept_by != BY_HALTING_IN_FINAL;
    if (!halts) settle_overlaps(&reader->drawing, &state->rules, where);
    if (state->tag) read_inside(reader, &siblings, state, where);
  }
  body->is_open = false;
  return body;
}

static const Element *read_preamble(Classic *classic, const Element *root) {
  if (!equal(root->name, "structure"))
    fail(classic->arena, STATUS_BAD_INPUT, root->place,
         "this is XML, but not a JFLAP file, which starts with <structure>");
  if (xml_attribute(root, "type") && !xml_child(root, "type"))
    fail(classic->arena, STATUS_BAD_INPUT, root->place,
         "this file is from JFLAP 8, whose format is not supported; tmc reads those of 6.4 to 7.1");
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

static void read_jflap(Classic *classic) {
  Arena *arena = classic->arena;
  Reader reader = {{.classic = classic}, .first_named.arena = arena, .bodies.arena = arena};
  const Element *root = xml_read(arena, classic->source);
  index_elements(&reader, root);
  const Body *top = read_body(&reader, read_preamble(classic, root), "");
  if (top->initial == NOT_FOUND) error_at(arena, top->place, "no state is marked <initial/>");
  stop_on_errors(arena);
  flatten_blocks(&reader.drawing, top);
  check_variables(&reader.drawing);
}

const Format jflap_format = {
    .name = "jflap",
    .recognises = recognises,
    .read = read_jflap,
    .is_structured = true,
    .blank = JFLAP_BLANK,
    .acceptance = ACCEPTS_IN_FINALS,
    .start_may_be_idle = true,
};
