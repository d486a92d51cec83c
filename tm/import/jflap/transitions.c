#include "tm/import/jflap/transitions.h"

#include <stdlib.h>

typedef struct {
  Drawing *drawing;
  const char *where;
  const char *list; // what precedes } in the read, if it is a list
} Reader;

size_t small_number(const char *text) {
  return text[strspn(text, "0123456789")] ? 0 : strtoul(text, NULL, 10);
}

static const char *first_character(const Reader *reader, const char *text) {
  return *text ? copy_string(reader->drawing->classic->arena, text, utf8_width(text)) : JFLAP_BLANK;
}

// Empty is the blank, and ~ is any symbol, or the one that was read.
static const char *symbol_in(const Reader *reader, const Element *element) {
  const char *text = text_string(&element->text);
  if (utf8_length(text) > 1)
    error_at(reader->drawing->classic->arena, element->place,
             "in '%s', '%s' is more than one symbol, and JFLAP does not load that", reader->where,
             text);
  return !*text ? JFLAP_BLANK : equal(text, "~") ? NULL : text;
}

// `c`, `~`, `!c`, or `a,b}v`, which binds the variable v.
static void read_read(Reader *reader, const Element *element, ClassicStep *step) {
  const Classic *classic = reader->drawing->classic;
  const char *text = text_string(&element->text), *brace = strchr(text, '}');
  if (equal(text, "}")) brace = NULL;
  if (*text != '!' && !brace) {
    step->read = symbol_in(reader, element);
  } else if (brace && (*text == '!' || !brace[1])) {
    error_at(classic->arena, element->place,
             "in '%s', the read '%s' is neither !a nor a list with a variable, as in a,b}v",
             reader->where, text);
  } else if (classic->tapes > 1) {
    step->read = *text == '~' ? NULL : first_character(reader, text);
    warn_of_difference(reader->drawing, DIFFERS_ON_SEVERAL_TAPES, element->place, reader->where);
  } else if (brace) {
    step->read = NULL;
    step->binds = first_character(reader, brace + 1);
    if (strcspn(text, "~") > (size_t)(brace - text))
      reader->list = copy_string(classic->arena, text, (size_t)(brace - text));
  } else {
    step->read = first_character(reader, text + 1);
    step->negated = true;
    if (utf8_length(text) > 2)
      warn_of_difference(reader->drawing, DIFFERS_ON_LONG_NEGATION, element->place, reader->where);
  }
}

static Move move_in(const Reader *reader, const Element *element) {
  const char *text = text_string(&element->text);
  if (!equal(text, "L") && !equal(text, "R") && !equal(text, "S"))
    error_at(reader->drawing->classic->arena, element->place,
             "in '%s', a move must be L, R or S, not '%s'", reader->where, text);
  return *text == 'L' ? MOVE_LEFT : *text == 'R' ? MOVE_RIGHT : MOVE_STAY;
}

static size_t tape_of(const Classic *classic, const Element *part) {
  size_t tape = xml_attribute(part, "tape") ? small_number(xml_attribute(part, "tape")) : 1;
  if (!tape || tape > classic->tapes)
    fail(classic->arena, STATUS_BAD_INPUT, part->place, "there is no such tape: the machine has %s",
         counted(classic->arena, classic->tapes, "tape"));
  return tape - 1;
}

// Commas part the symbols. Nothing between two is the blank, unless the list is one comma.
static void add_list(const Reader *reader, ClassicRule rule, ClassicRules *rules) {
  Arena *arena = reader->drawing->classic->arena;
  const char *list = reader->list;
  for (const char *at = list; at == list || *at; at += MAX(utf8_width(at), 1)) {
    bool is_gap = *at == ',' && list[1];
    if (is_gap && at != list && at[-1] != ',') continue;
    check_rule_limit(arena, rules->count, rule.place);
    rule.tapes = arena_copy(arena, rule.tapes, 1, sizeof *rule.tapes);
    rule.tapes[0].read = first_character(reader, is_gap ? "" : at);
    PUSH(arena, *rules, rule);
    if (!*at) return;
  }
}

void read_transition(Drawing *drawing, const Element *transition, size_t next, ClassicRules *rules,
                     const char *where) {
  static const char *const parts[] = {"read", "write", "move"};
  const Classic *classic = drawing->classic;
  Reader reader = {drawing, .where = where};
  const char *block = xml_attribute(transition, "block");
  bool only_reads = block && equal(block, "true");
  ClassicRule rule = classic_rule(classic, next, transition->place);
  for (size_t i = 0; i < classic->tapes; i++)
    rule.tapes[i] = only_reads
                        ? (ClassicStep){.read = JFLAP_BLANK}
                        : (ClassicStep){JFLAP_BLANK, .write = JFLAP_BLANK, .move = MOVE_RIGHT};
  for (size_t part = 0; part < (only_reads ? 1 : LENGTH(parts)); part++) {
    bool given[MAX_TAPES] = {0};
    EACH (child, transition->children) {
      if (!equal((*child)->name, parts[part])) continue;
      size_t tape = tape_of(classic, *child);
      if (given[tape])
        fail(classic->arena, STATUS_BAD_INPUT, (*child)->place,
             "in '%s', this transition has a second <%s> for tape %zu", where, parts[part],
             tape + 1);
      given[tape] = true;
      if (part == 0) read_read(&reader, *child, &rule.tapes[tape]);
      if (part == 1) rule.tapes[tape].write = symbol_in(&reader, *child);
      if (part == 2) rule.tapes[tape].move = move_in(&reader, *child);
    }
  }
  if (reader.list)
    add_list(&reader, rule, rules);
  else
    PUSH(classic->arena, *rules, rule);
}
