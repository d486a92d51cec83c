// The machines that the NQL compiler writes. A line gives a state's actions on 0 and on 1:
//
//   state = write move next write move next
#include "tm/import/formats.h"
#include "tm/import/lines.h"

enum { STATE, EQUALS, ACTIONS, ACTION_FIELDS = 3, FIELDS = ACTIONS + 2 * ACTION_FIELDS };

static bool is_one_of(const char *text, const char *characters) {
  return !text[1] && strchr(characters, *text);
}

static bool has_shape(Fields fields) {
  return fields.count == FIELDS && equal(fields.items[EQUALS].text, "=");
}

static bool recognises(Arena *scratch, const Source *source) {
  Fields lines = content_lines(scratch, source, "#");
  size_t shaped = 0;
  EACH (line, lines) {
    Fields fields = words_of(scratch, *line, FIELDS + 1);
    shaped += has_shape(fields) && is_one_of(fields.items[ACTIONS + 1].text, "LR");
  }
  return shaped && 2 * shaped >= lines.count;
}

static void read_action(Classic *classic, size_t state, const char *read, const Field *fields) {
  Field write = fields[0], move = fields[1], next = fields[2];
  if (!is_one_of(write.text, "01"))
    error_at(classic->arena, write.place, "NQL writes 0 or 1, not '%s'", write.text);
  if (!is_one_of(move.text, "LR"))
    error_at(classic->arena, move.place, "a move must be L or R, not '%s'", move.text);
  if (classic_find(classic, next.text) == NOT_FOUND && !equal(next.text, "HALT"))
    error_at(classic->arena, next.place, "no line defines the state '%s'", next.text);
  ClassicRule rule =
      classic_rule(classic, classic_state(classic, next.text, next.place), write.place);
  ClassicState *target = &classic->states.items[rule.next];
  target->halts = target->accepts = equal(next.text, "HALT");
  rule.tapes[0] = (ClassicStep){
      .read = read, .write = write.text, .move = *move.text == 'L' ? MOVE_LEFT : MOVE_RIGHT};
  classic_set_rule(classic, state, rule);
}

static void read_nql(Classic *classic) {
  Arena *arena = classic->arena;
  VECTOR(const Field *) rows = {0};
  EACH (line, content_lines(arena, classic->source, "#")) {
    Fields fields = words_of(arena, *line, FIELDS + 1);
    if (!has_shape(fields)) {
      error_at(arena, line->place, "a line of NQL is `state = write move next write move next`");
      continue;
    }
    classic_state(classic, fields.items[STATE].text, fields.items[STATE].place);
    PUSH(arena, rows, fields.items);
  }
  EACH (row, rows) {
    size_t state = classic_find(classic, (*row)[STATE].text);
    read_action(classic, state, "0", *row + ACTIONS);
    read_action(classic, state, "1", *row + ACTIONS + ACTION_FIELDS);
  }
  if (!classic->options.start)
    classic->start = classic_state(classic, "!ENTRY", (Place){.source = classic->source});
}

const Format nql_format = {
    .name = "nql",
    .recognises = recognises,
    .read = read_nql,
    .blank = "0",
    .acceptance = ACCEPTS_IN_ENDS,
};
