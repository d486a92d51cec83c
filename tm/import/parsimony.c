// Parsimony's .tm2 and .tm4 files. After `States: N`, each state has a heading and its rules:
//
//   START name:
//     read -> next; move; write
#include "tm/import/formats.h"
#include "tm/import/lines.h"

#include <stdlib.h>

enum { READ, ARROW, NEXT, MOVE, WRITE, FIELDS };

static bool recognises(Arena *scratch, const Source *source) {
  (void)scratch;
  const char *text = source->text + strspn(source->text, " \t\n");
  if (!starts_with(text, "States:")) return false;
  text += strlen("States:");
  return text[strspn(text, " \t0123456789")] == '\n' && strstr(text, " -> ");
}

static bool is_rule(Fields fields) {
  return fields.count > ARROW && equal(fields.items[ARROW].text, "->");
}

// The field without its last character, which must be that one.
static const char *closed_by(const Classic *classic, Field field, char mark) {
  size_t length = strlen(field.text);
  if (length < 2 || field.text[length - 1] != mark)
    fail(classic->arena, STATUS_BAD_INPUT, field.place, "expected a word that ends with '%c'",
         mark);
  return copy_string(classic->arena, field.text, length - 1);
}

static void read_heading(Classic *classic, Fields fields) {
  bool is_start = fields.count == 2 && equal(fields.items[0].text, "START");
  Place place = fields.items[0].place;
  if (fields.count != 1 && !is_start)
    fail(classic->arena, STATUS_BAD_INPUT, place,
         "expected a heading, `name:`, or a rule, `read -> next; move; write`");
  const char *name = closed_by(classic, TOP(fields), ':');
  if (classic_find(classic, name) != NOT_FOUND)
    fail(classic->arena, STATUS_BAD_INPUT, place, "the state '%s' is defined twice", name);
  if (is_start && classic->start != NOT_FOUND)
    error_at(classic->arena, place, "a second state is marked START");
  size_t state = classic_state(classic, name, place);
  if (is_start) classic->start = state;
}

static size_t target_of(Classic *classic, Field field) {
  static const char *const ends[] = {"HALT", "ACCEPT", "REJECT", "ERROR", "OUT"};
  const char *name = closed_by(classic, field, ';');
  bool is_end = is_among(name, ends, LENGTH(ends));
  if (!is_end && classic_find(classic, name) == NOT_FOUND)
    error_at(classic->arena, field.place, "no heading defines the state '%s'", name);
  size_t state = classic_state(classic, name, field.place);
  classic->states.items[state].halts = is_end;
  classic->states.items[state].accepts = is_among(name, ends, 2);
  return state;
}

static void read_rule(Classic *classic, size_t state, Fields fields) {
  const Field *field = fields.items;
  if (fields.count != FIELDS || state == NOT_FOUND)
    fail(classic->arena, STATUS_BAD_INPUT, field[READ].place,
         "a rule is `read -> next; move; write`, under the heading of its state");
  const char *move = closed_by(classic, field[MOVE], ';');
  if (move[1] || !strchr("LR-", *move))
    error_at(classic->arena, field[MOVE].place, "a move must be L, R or -, not '%s'", move);
  ClassicRule rule = classic_rule(classic, target_of(classic, field[NEXT]), field[READ].place);
  rule.tapes[0] =
      (ClassicStep){.read = classic_symbol(classic, field[READ].text, rule.place),
                    .write = classic_symbol(classic, field[WRITE].text, field[WRITE].place),
                    .move = *move == 'L'   ? MOVE_LEFT
                            : *move == 'R' ? MOVE_RIGHT
                                           : MOVE_STAY};
  if (equal(rule.tapes[0].read, "_")) classic->blank = "_"; // as in .tm4
  classic_set_rule(classic, state, rule);
}

static void read_parsimony(Classic *classic) {
  Arena *arena = classic->arena;
  Fields lines = content_lines(arena, classic->source, "");
  VECTOR(Fields) rows = {0};
  for (size_t i = 1; i < lines.count; i++)
    PUSH(arena, rows, words_of(arena, lines.items[i], FIELDS + 1));
  classic->start = NOT_FOUND;
  EACH (row, rows)
    if (!is_rule(*row)) read_heading(classic, *row);
  if (classic->start == NOT_FOUND)
    fail(arena, STATUS_BAD_INPUT, (Place){.source = classic->source}, "no state is marked START");
  const char *count = lines.items[0].text + strcspn(lines.items[0].text, "0123456789");
  if (strtoull(count, NULL, 10) != classic->states.count)
    warn_at(arena, lines.items[0].place, "the file defines %s, and not this many",
            counted(arena, classic->states.count, "state"));
  size_t state = NOT_FOUND, headings = 0;
  EACH (row, rows) {
    if (is_rule(*row))
      read_rule(classic, state, *row);
    else
      state = headings++;
  }
}

const Format parsimony_format = {
    .name = "parsimony",
    .recognises = recognises,
    .read = read_parsimony,
    .blank = "a",
    .acceptance = ACCEPTS_IN_ENDS,
    .missing_rule_is_step = true,
    .missing_rule_state = "ERROR",
};
