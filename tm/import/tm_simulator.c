// turingmachinesimulator.com. After the headers, a rule for k tapes is two lines:
//
//   state,r1,…,rk
//   next,w1,…,wk,m1,…,mk
#include "tm/import/formats.h"
#include "tm/import/lines.h"

#include <strings.h>

typedef struct {
  Classic *classic;
  Fields condition; // the first line of the rule that is being read
  Field init;
  Fields accepting;
  bool knows_tapes;
} Reader;

static Fields comma_fields(const Classic *classic, Field line, const char *from) {
  Fields fields = {0};
  for (size_t length;; from += length + 1) {
    length = strcspn(from, ",");
    if (fields.count > 2 * MAX_TAPES + 1000)
      fail(classic->arena, STATUS_LIMIT, TOP(fields).place,
           "tape limit: a machine may have %d work tapes", MAX_TAPES);
    PUSH(classic->arena, fields, field_at(classic->arena, line, from, length));
    if (!from[length]) return fields;
  }
}

static const char *header_value(const char *line, const char *key) {
  line += strspn(line, " \t");
  if (strncasecmp(line, key, strlen(key)) != 0) return NULL;
  line += strlen(key);
  line += strspn(line, " \t");
  return *line == ':' ? line + 1 : NULL;
}

static bool read_header(Reader *reader, Field line) {
  Classic *classic = reader->classic;
  const char *value;
  if ((value = header_value(line.text, "name"))) {
    classic->name = trim(classic->arena, value, strlen(value));
  } else if ((value = header_value(line.text, "init"))) {
    Field init = field_at(classic->arena, line, value, strlen(value));
    if (reader->init.text)
      error_at(classic->arena, init.place,
               "a second `init`, after the one on line %u; a file holds one machine",
               reader->init.place.line);
    reader->init = init;
  } else if ((value = header_value(line.text, "accept"))) {
    EACH (name, comma_fields(classic, line, value)) PUSH(classic->arena, reader->accepting, *name);
  }
  return value;
}

static size_t count_of(const char *text, char character) {
  size_t count = 0;
  for (; *text; text++) count += *text == character;
  return count;
}

// Other formats have `init:` too, but not rules of two lines.
static bool recognises(Arena *scratch, const Source *source) {
  Fields lines = content_lines(scratch, source, "//");
  size_t headers = 0, pairs = 0, commas = 0;
  bool has_init = false, has_move = false;
  EACH (line, lines) {
    const char *text = before(scratch, *line, "//").text, *last = strrchr(text, ',');
    has_init |= header_value(text, "init") != NULL;
    headers +=
        header_value(text, "init") || header_value(text, "name") || header_value(text, "accept");
    bool is_second = commas && count_of(text, ',') == 2 * commas;
    pairs += is_second;
    has_move |= is_second && strpbrk(last, "<>-");
    commas = count_of(text, ',');
  }
  return has_init ? pairs || headers == lines.count
                  : has_move && 4 * pairs + headers >= lines.count;
}

static Move move_in(const Classic *classic, Field field) {
  if (equal(field.text, "<")) return MOVE_LEFT;
  if (equal(field.text, ">")) return MOVE_RIGHT;
  if (!equal(field.text, "-"))
    error_at(classic->arena, field.place, "a move must be <, > or -, not '%s'", field.text);
  return MOVE_STAY;
}

static void read_rule(Classic *classic, const Field *condition, const Field *action) {
  size_t state = classic_state(classic, condition->text, condition->place);
  ClassicRule rule =
      classic_rule(classic, classic_state(classic, action->text, action->place), condition->place);
  for (size_t i = 0; i < classic->tapes; i++)
    rule.tapes[i] = (ClassicStep){.read = condition[1 + i].text,
                                  .write = action[1 + i].text,
                                  .move = move_in(classic, action[1 + classic->tapes + i])};
  classic_set_rule(classic, state, rule);
}

static void read_rule_line(Reader *reader, Fields fields) {
  Classic *classic = reader->classic;
  Place place = fields.items[0].place;
  if (fields.count == 1)
    fail(classic->arena, STATUS_BAD_INPUT, place,
         "expected a rule, or one of the headers name, init and accept; a comment starts with //");
  if (!reader->knows_tapes) classic->tapes = fields.count - 1;
  reader->knows_tapes = true;
  check_tape_limit(classic->arena, classic->tapes, place);
  size_t expected = 1 + classic->tapes * (reader->condition.count ? 2 : 1);
  // After a line of the wrong length, it is anyone's guess which lines belong together.
  if (fields.count != expected)
    fail(classic->arena, STATUS_BAD_INPUT, place,
         "with %s, the %s line of a rule has %zu fields, and this has %zu",
         counted(classic->arena, classic->tapes, "tape"),
         reader->condition.count ? "second" : "first", expected, fields.count);
  EACH (field, fields)
    if (!*field->text)
      error_at(classic->arena, field->place, "this field is empty; the blank is written _");
  if (reader->condition.count) read_rule(classic, reader->condition.items, fields.items);
  reader->condition = reader->condition.count ? (Fields){0} : fields;
}

static void read_tm_simulator(Classic *classic) {
  Arena *arena = classic->arena;
  Reader reader = {.classic = classic};
  EACH (whole, content_lines(arena, classic->source, "//")) {
    Field line = before(arena, *whole, "//");
    if (!read_header(&reader, line))
      read_rule_line(&reader, comma_fields(classic, line, line.text));
  }
  if (reader.condition.count)
    error_at(arena, reader.condition.items[0].place, "this rule has no second line");
  if (!reader.init.text || !*reader.init.text)
    fail(arena, STATUS_BAD_INPUT, (Place){.source = classic->source},
         "the header `init:`, which names the first state, is missing");
  classic->start = classic_state(classic, reader.init.text, reader.init.place);
  EACH (name, reader.accepting) {
    size_t state = *name->text ? classic_state(classic, name->text, name->place) : NOT_FOUND;
    if (state == NOT_FOUND) continue;
    classic->states.items[state].accepts = true;
    classic->states.items[state].halts = classic->options.accept_by != BY_HALTING_IN_FINAL;
  }
}

const Format tm_simulator_format = {
    .name = "turingmachinesimulator.com",
    .recognises = recognises,
    .read = read_tm_simulator,
    .blank = "_",
    .acceptance = ACCEPTS_IN_FINALS,
    .space_is_blank = true,
};
