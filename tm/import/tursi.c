// Tursi. A rule is `state read write move next`. `#!` starts a command, `#` a comment, and `##` is
// the symbol #.
#include "tm/import/formats.h"
#include "tm/import/lines.h"

#include <limits.h>
#include <stdlib.h>

enum { STATE, READ, WRITE, MOVE, NEXT, FIELDS };
#define HEAD_MARK "▸"

typedef struct {
  long cell; // of the first symbol
  const char *word;
} Writing;

typedef struct {
  Classic *classic;
  VECTOR(Fields) rules;
  Field start, fill;
  const char *wildcard;
  Fields ends;
  bool names_ends;
  VECTOR(Writing) writings;
} Reader;

static const char *const commands[] = {"start", "end", "fill", "write", "wildcard", "break"};

static Fields unescaped_words(Arena *arena, Field part) {
  Fields words = words_of(arena, part, SIZE_MAX);
  EACH (word, words) {
    Text text = {.arena = arena};
    for (const char *at = word->text; *at; at += *at == '#' ? 2 : 1) text_add_bytes(&text, at, 1);
    word->text = text_string(&text);
  }
  return words;
}

// Takes a rule or a command off the front of the line. Its text is NULL once only a comment is
// left.
static Fields next_part(Arena *arena, Field *line) {
  const char *end = line->text;
  while (*(end += strcspn(end, "#")) && end[1] == '#') end += 2;
  Field part = {copy_string(arena, line->text, (size_t)(end - line->text)), line->place};
  *line = starts_with(end, "#!") ? (Field){end + 2, field_at(arena, *line, end + 2, 0).place}
                                 : (Field){0};
  return unescaped_words(arena, part);
}

static bool recognises(Arena *scratch, const Source *source) {
  EACH (line, strstr(source->text, "#!") ? content_lines(scratch, source, ";") : (Fields){0}) {
    next_part(scratch, line);
    Fields command = line->text ? next_part(scratch, line) : (Fields){0};
    if (command.count && is_among(command.items[0].text, commands, LENGTH(commands))) return true;
  }
  return false;
}

// False unless the text is a number, and then `suffix`.
static bool read_number(const Reader *reader, Field field, const char *suffix, long *number) {
  char *end;
  *number = strtol(field.text, &end, 10);
  if (end == field.text || !equal(end, suffix)) return false;
  if (*number > MAX_TURSI_DISTANCE || *number < -MAX_TURSI_DISTANCE)
    fail(reader->classic->arena, STATUS_LIMIT, field.place,
         "distance limit: a move or a position may be %d cells", MAX_TURSI_DISTANCE);
  return true;
}

// `write word`, or `write position word …`, where a position with < is that of the last symbol.
static void read_write(Reader *reader, Fields command) {
  Arena *arena = reader->classic->arena;
  if (command.count == 2) PUSH(arena, reader->writings, {0, TOP(command).text});
  for (size_t i = 1; command.count > 2 && i < command.count; i += 2) {
    long cell;
    bool towards = read_number(reader, command.items[i], "<", &cell);
    if ((!towards && !read_number(reader, command.items[i], "", &cell)))
      error_at(arena, command.items[i].place, "`write` needs the number of a cell here");
    else if (i + 1 == command.count)
      warn_at(arena, command.items[i].place, "no word follows this position");
    else
      PUSH(arena, reader->writings,
           {cell - (towards ? (long)utf8_length(command.items[i + 1].text) - 1 : 0),
            command.items[i + 1].text});
  }
}

static void read_command(Reader *reader, Fields command) {
  Classic *classic = reader->classic;
  Field name = command.items[0], last = TOP(command);
  if (!is_among(name.text, commands, LENGTH(commands))) {
    error_at(classic->arena, name.place, "Tursi has no command '%s'%s", name.text,
             suggestion(classic->arena, name.text, commands, LENGTH(commands)));
  } else if (equal(name.text, "end")) {
    reader->names_ends = true;
    for (size_t i = 1; i < command.count; i++) PUSH(classic->arena, reader->ends, command.items[i]);
  } else if (equal(name.text, "write") && command.count > 1) {
    read_write(reader, command);
  } else if (equal(name.text, "break")) {
    return;
  } else if (command.count != 2) {
    error_at(classic->arena, name.place, "`%s` takes one argument", name.text);
  } else if (equal(name.text, "wildcard")) {
    reader->wildcard = classic_symbol(classic, last.text, last.place);
  } else {
    *(equal(name.text, "start") ? &reader->start : &reader->fill) = last;
  }
}

static void read_move(const Reader *reader, Field field, ClassicRule *rule) {
  long cells = !field.text[1] && strchr("lL<", *field.text)     ? -1
               : !field.text[1] && strchr("rR>", *field.text)   ? 1
               : !field.text[1] && strchr("nNsS=", *field.text) ? 0
                                                                : LONG_MAX;
  if (cells == LONG_MAX && !read_number(reader, field, "", &cells))
    error_at(reader->classic->arena, field.place, "a move must be L, N, R or a number, not '%s'",
             field.text);
  rule->tapes[0].move = cells < 0 ? MOVE_LEFT : cells ? MOVE_RIGHT : MOVE_STAY;
  rule->further = (size_t)MAX(labs(cells), 1) - 1;
}

static const char *symbol_in(const Reader *reader, Field field) {
  return reader->wildcard && equal(field.text, reader->wildcard)
             ? NULL
             : classic_symbol(reader->classic, field.text, field.place);
}

static void read_rules(Reader *reader) {
  Classic *classic = reader->classic;
  EACH (rule, reader->rules)
    classic_state(classic, rule->items[STATE].text, rule->items[STATE].place);
  for (int wild = 0; wild < 2; wild++) {
    EACH (fields, reader->rules) {
      const Field *field = fields->items;
      if ((reader->wildcard && equal(field[READ].text, reader->wildcard)) != wild) continue;
      ClassicRule rule = classic_rule(
          classic, classic_state(classic, field[NEXT].text, field[NEXT].place), field[STATE].place);
      rule.tapes[0].read = symbol_in(reader, field[READ]);
      rule.tapes[0].write = symbol_in(reader, field[WRITE]);
      read_move(reader, field[MOVE], &rule);
      classic_set_rule(classic, classic_find(classic, field[STATE].text), rule);
    }
  }
}

// Tursi guesses a state that no rule leads to, or else the first.
static void guess_start(Classic *classic) {
  bool *is_target = NEW_ARRAY(classic->arena, bool, classic->states.count);
  EACH (state, classic->states)
    EACH (rule, state->rules) is_target[rule->next] = true;
  while (classic->start < classic->states.count && is_target[classic->start]) classic->start++;
  classic->start %= classic->states.count;
  warn_at(classic->arena, (Place){.source = classic->source},
          "there is no `#! start`, so the machine starts in '%s'",
          classic->states.items[classic->start].name);
}

static void settle_states(Reader *reader) {
  Classic *classic = reader->classic;
  if (!classic->states.count)
    fail(classic->arena, STATUS_BAD_INPUT, (Place){.source = classic->source},
         "this file has no rules");
  if (reader->start.text)
    classic->start = classic_state(classic, reader->start.text, reader->start.place);
  else if (!classic->options.start)
    guess_start(classic);
  EACH (name, reader->ends) {
    size_t state = classic_state(classic, name->text, name->place);
    classic->states.items[state].halts = true;
  }
  EACH (state, classic->states)
    state->accepts = state->halts = reader->names_ends ? state->halts : !state->rules.count;
}

static void settle_blank(const Reader *reader) {
  const char *fill = reader->fill.text;
  if (!fill) return;
  size_t width = utf8_width(fill);
  reader->classic->blank = copy_string(reader->classic->arena, fill, width);
  if (strncmp(fill, fill + width, strlen(fill) - width) != 0)
    error_at(reader->classic->arena, reader->fill.place,
             "a fill pattern of several symbols is not supported: a tape has one blank");
}

// What the `write` commands leave on the tape, with a mark if the head is not at its left end.
static const char *initial_tape(const Reader *reader) {
  Arena *arena = reader->classic->arena;
  long first = 0, end = 0;
  EACH (writing, reader->writings) {
    first = MIN(first, writing->cell);
    end = MAX(end, writing->cell + (long)utf8_length(writing->word));
  }
  const char **cells = NEW_ARRAY(arena, const char *, (size_t)(end - first) + 1);
  EACH (writing, reader->writings) {
    const char **cell = cells + (writing->cell - first);
    for (const char *at = writing->word; *at; at += utf8_width(at)) *cell++ = at;
  }
  Text tape = {.arena = arena};
  for (long i = first; i <= end; i++) {
    const char *symbol = cells[i - first] ? cells[i - first] : reader->classic->blank;
    if (!i && first) text_add(&tape, HEAD_MARK);
    if (i < end) text_add_bytes(&tape, symbol, utf8_width(symbol));
  }
  return text_string(&tape);
}

static void read_tursi(Classic *classic) {
  Arena *arena = classic->arena;
  Reader reader = {.classic = classic};
  EACH (line, content_lines(arena, classic->source, "")) {
    Fields rule = next_part(arena, line);
    if (rule.count == FIELDS)
      PUSH(arena, reader.rules, rule);
    else if (rule.count)
      error_at(arena, rule.items[STATE].place,
               "a rule in Tursi's format has five fields: state, read, write, move and next state");
    while (line->text) {
      Fields command = next_part(arena, line);
      if (command.count) read_command(&reader, command);
    }
  }
  read_rules(&reader);
  settle_states(&reader);
  settle_blank(&reader);
  if (reader.writings.count) classic->input = initial_tape(&reader);
  if (!strstr(classic->source->text, HEAD_MARK))
    PUSH(arena, classic->head_marks, {HEAD_MARK, NOT_FOUND});
  else if (classic->input && strstr(classic->input, HEAD_MARK))
    error_at(arena, (Place){.source = classic->source},
             "the symbol " HEAD_MARK " is not supported in `write`, where it marks the head");
}

const Format tursi_format = {
    .name = "tursi",
    .recognises = recognises,
    .read = read_tursi,
    .blank = "*",
    .acceptance = ACCEPTS_IN_ENDS,
};
