// Morphett's simulator, and its forks. A line is `state read write direction next`, and perhaps a
// `!`, which is a breakpoint. `*` matches anything, or changes nothing.
#include "tm/import/formats.h"
#include "tm/import/lines.h"

#include <ctype.h>
#include <strings.h>

enum { STATE, READ, WRITE, DIRECTION, NEXT, BREAKPOINT, MOST_FIELDS };
#define SAME_STATE SIZE_MAX

typedef struct {
  Classic *classic;
  Classic *any_state;    // the rules for the state `*` gather in a machine of their own
  Place english, french; // the latest l or r, and the latest g or d
} Reader;

static bool is_remark(const char *text) { return *text == '#' || starts_with(text, "//"); }

static bool is_direction(const char *text) { return !text[1] && strchr("lrgdLRGD*", *text); }

static bool has_rule_shape(Fields fields) {
  return fields.count > NEXT && utf8_length(fields.items[READ].text) == 1 &&
         utf8_length(fields.items[WRITE].text) == 1;
}

// The forks' comments start with # or //. But # is also a symbol, and may be a state.
static Fields fields_of(Arena *arena, Field line) {
  Fields fields = words_of(arena, before(arena, line, ";"), MOST_FIELDS + 1);
  for (size_t i = BREAKPOINT; i < fields.count; i++)
    if (is_remark(fields.items[i].text)) fields.count = i;
  bool is_rule = has_rule_shape(fields) && is_direction(fields.items[DIRECTION].text) &&
                 (fields.count == BREAKPOINT || equal(TOP(fields).text, "!"));
  if (fields.count && is_remark(fields.items[STATE].text) && !is_rule) fields.count = 0;
  return fields;
}

// Half of the lines will do, so that a file with a fault still gets the messages of its own format.
static bool recognises(Arena *scratch, const Source *source) {
  size_t lines = 0, shaped = 0, directed = 0;
  bool has_comment = false;
  EACH (line, content_lines(scratch, source, "")) {
    Fields fields = fields_of(scratch, *line);
    has_comment |= line->text[strspn(line->text, " \t")] == ';';
    lines += fields.count > 0;
    shaped += has_rule_shape(fields);
    directed += fields.count > NEXT && is_direction(fields.items[DIRECTION].text);
  }
  return lines && 2 * (has_comment ? MAX(shaped, directed) : directed) >= lines;
}

static size_t state_named(Classic *classic, Field name) {
  size_t state = classic_state(classic, name.text, name.place);
  classic->states.items[state].halts = !strncasecmp(name.text, "halt", 4);
  return state;
}

static const char *symbol_in(const Classic *classic, Field field) {
  return equal(field.text, "*") ? NULL : classic_symbol(classic, field.text, field.place);
}

static Move move_in(Reader *reader, Field field) {
  int letter = tolower((uint8_t)*field.text);
  if (!is_direction(field.text))
    error_at(reader->classic->arena, field.place, "the direction must be l, r or *, not '%s'",
             field.text);
  else if (letter != '*')
    *(letter == 'l' || letter == 'r' ? &reader->english : &reader->french) = field.place;
  return letter == '*' ? MOVE_STAY : letter == 'l' || letter == 'g' ? MOVE_LEFT : MOVE_RIGHT;
}

static void read_rule(Reader *reader, const Field *fields, size_t count) {
  Classic *classic = reader->classic;
  if (count < BREAKPOINT || count > MOST_FIELDS ||
      (count == MOST_FIELDS && !equal(fields[BREAKPOINT].text, "!"))) {
    error_at(classic->arena, fields[count < BREAKPOINT ? STATE : BREAKPOINT].place,
             "a rule in Morphett's format has five fields: state, read, write, direction and next "
             "state");
    return;
  }
  bool is_general = equal(fields[STATE].text, "*");
  size_t state = is_general ? 0 : state_named(classic, fields[STATE]);
  ClassicRule rule = classic_rule(
      classic, equal(fields[NEXT].text, "*") ? SAME_STATE : state_named(classic, fields[NEXT]),
      fields[STATE].place);
  rule.tapes[0].read = symbol_in(classic, fields[READ]);
  rule.tapes[0].write = symbol_in(classic, fields[WRITE]);
  rule.tapes[0].move = move_in(reader, fields[DIRECTION]);
  classic_set_rule(is_general ? reader->any_state : classic, state, rule);
}

static void read_line(Reader *reader, Field line) {
  Classic *classic = reader->classic;
  Fields fields = fields_of(classic->arena, line);
  if (fields.count) read_rule(reader, fields.items, fields.count);

  const char *tape = strstr(line.text + strcspn(line.text, ";"), "$INITIAL_TAPE");
  if (!tape) return;
  tape += strlen("$INITIAL_TAPE");
  tape += *tape == ':';
  classic->input = trim(classic->arena, tape, strlen(tape));
}

// (state, symbol), then (state, *), then (*, symbol), then (*, *).
static void order_rules(Classic *classic, size_t state, ClassicRules general) {
  ClassicRules own = classic->states.items[state].rules;
  classic->rule_count -= own.count;
  classic->states.items[state].rules = (ClassicRules){0};
  bool is_total = false;
  for (int priority = 0; priority < 4 && !is_total; priority++) {
    EACH (rule, priority < 2 ? own : general) {
      if ((rule->tapes[0].read == NULL) != (priority % 2 == 1)) continue;
      ClassicRule copy = *rule;
      if (copy.next == SAME_STATE) copy.next = state;
      classic_add_rule(classic, state, copy);
      is_total = !rule->tapes[0].read;
    }
  }
}

static bool has_own_rules(const Classic *classic, const char *name) {
  size_t state = classic_find(classic, name);
  return state != NOT_FOUND && classic->states.items[state].rules.count;
}

static void settle_start(Classic *classic, bool has_general_rules) {
  Place file = {.source = classic->source};
  const char *name = !has_own_rules(classic, "0") && has_own_rules(classic, "q0") ? "q0" : "0";
  if (!has_own_rules(classic, name) && has_general_rules && classic->rule_count)
    warn_at(classic->arena, file,
            "the start state 0 has only the rules for any state; --start names another");
  classic->start = state_named(classic, (Field){name, file});
}

static void read_morphett(Classic *classic) {
  Arena *arena = classic->arena;
  Reader reader = {
      classic, .any_state = classic_new(arena, classic->source, classic->format, classic->options)};
  classic_state(reader.any_state, "*", NOWHERE);
  PUSH(arena, classic->head_marks, {"*", NOT_FOUND});
  EACH (line, content_lines(arena, classic->source, "")) read_line(&reader, *line);
  if (reader.english.line && reader.french.line)
    error_at(arena, reader.french,
             "the direction must be l, r or *: a fork has g and d, but line %u has l or r",
             reader.english.line);
  if (!classic->options.start) settle_start(classic, reader.any_state->rule_count);
  for (size_t state = 0; state < classic->states.count; state++)
    order_rules(classic, state, reader.any_state->states.items[0].rules);
}

const Format morphett_format = {
    .name = "morphett",
    .recognises = recognises,
    .read = read_morphett,
    .blank = "_",
    .missing_rule_is_step = true,
    .missing_rule_state = "halt",
    .space_is_blank = true,
};
