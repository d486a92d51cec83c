// Morphett's simulator. A line is `state read write direction next`, and perhaps a `!`, which is a
// breakpoint. `*` matches anything, or changes nothing.
#include "tm/import/classic.h"

#include <strings.h>

enum { STATE, READ, WRITE, DIRECTION, NEXT, BREAKPOINT, MOST_FIELDS };
#define SAME_STATE SIZE_MAX

static size_t state_named(Classic *classic, Field name) {
  size_t state = classic_state(classic, name.text, name.place);
  classic->states.items[state].halts = !strncasecmp(name.text, "halt", 4);
  return state;
}

static const char *symbol_in(Classic *classic, Field field) {
  if (utf8_length(field.text) != 1)
    error_at(classic->arena, field.place, "a symbol is one character, and '%s' is not", field.text);
  return equal(field.text, "*") ? NULL : field.text;
}

static Move move_in(Classic *classic, Field field) {
  if (!strcasecmp(field.text, "l")) return MOVE_LEFT;
  if (!strcasecmp(field.text, "r")) return MOVE_RIGHT;
  if (!equal(field.text, "*"))
    error_at(classic->arena, field.place, "the direction must be l, r or *, not '%s'", field.text);
  return MOVE_STAY;
}

// The rules for the state `*` gather in a machine of their own.
static void read_rule(Classic *classic, Classic *any_state, const Field *fields, size_t count) {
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
  rule.tapes[0].move = move_in(classic, fields[DIRECTION]);
  classic_set_rule(is_general ? any_state : classic, state, rule);
}

static void read_line(Classic *classic, Classic *any_state, size_t index, const char *line) {
  Field fields[MOST_FIELDS + 1];
  size_t count = 0;
  const char *at = line + strspn(line, " \t");
  for (size_t length; count <= MOST_FIELDS && (length = strcspn(at, " \t;"));
       at += length + strspn(at + length, " \t"))
    fields[count++] = field_at(classic->arena, classic->source, index, line, at, length);
  if (count) read_rule(classic, any_state, fields, count);

  const char *tape = *at == ';' ? strstr(at, "$INITIAL_TAPE") : NULL;
  if (!tape) return;
  tape += strlen("$INITIAL_TAPE");
  tape += *tape == ':';
  classic->input = trim(classic->arena, tape, strlen(tape));
}

// (state, symbol), then (state, *), then (*, symbol), then (*, *).
static void order_rules(Classic *classic, size_t state, const ClassicState *general) {
  ClassicState own = classic->states.items[state];
  classic->rule_count -= own.rules.count;
  classic->states.items[state].rules = (__typeof__(own.rules)){0};
  for (int priority = 0; priority < 4; priority++) {
    EACH (rule, priority < 2 ? own.rules : general->rules) {
      if ((rule->tapes[0].read == NULL) != (priority % 2 == 1)) continue;
      classic_add_rule(
          classic, state,
          (ClassicRule){rule->tapes, rule->next == SAME_STATE ? state : rule->next, rule->place});
      if (!rule->tapes[0].read) return;
    }
  }
}

Classic *read_morphett(Arena *arena, const Source *source, const char *start) {
  Classic *classic = classic_new(arena, source, "morphett", "_"),
          *any_state = classic_new(arena, source, NULL, NULL);
  classic->missing_rule_is_step = classic->space_is_blank = classic->star_marks_head = true;
  classic->missing_rule_state = "halt";
  classic_state(any_state, "*", NOWHERE);
  Strings lines = source_lines(arena, source);
  for (size_t i = 0; i < lines.count; i++) read_line(classic, any_state, i, lines.items[i]);

  Place file = {.source = source};
  if (!classic->rule_count && !any_state->rule_count && !arena_context(arena)->error_count)
    error_at(arena, file, "this file has no rules");
  if (!start && !map_string_get(&classic->state_indices, "0") && !any_state->rule_count &&
      classic->rule_count)
    warn_at(arena, file,
            "the start state 0 has no rules, so the machine halts at once; --start names another");
  if (!start) classic->start = state_named(classic, (Field){"0", file});
  for (size_t state = 0; state < classic->states.count; state++)
    order_rules(classic, state, any_state->states.items);
  return classic;
}
