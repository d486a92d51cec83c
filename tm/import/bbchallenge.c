// The bbchallenge notation: 1RB1LB_1LA1RZ. Each row is a state, from A, and each cell says what it
// does on one symbol, from 0: the digit to write, the move, and the next state. An older notation
// has spaces, or nothing, in place of the underscores.
#include "tm/import/formats.h"
#include "tm/import/lines.h"

#include <ctype.h>

enum { CELL_WIDTH = 3, LETTERS = 26, DIGITS = 10 };
#define CELL_CHARACTERS "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ-"

typedef struct {
  Classic *classic;
  Field line;
  Strings cells; // these point into the line
  size_t symbols;
} Reader;

static bool is_cell(const char *at) {
  return starts_with(at, "---") ||
         (isdigit((uint8_t)at[0]) && (at[1] == 'L' || at[1] == 'R') && isupper((uint8_t)at[2]));
}

// The first field that starts with a cell. Before it there may be numbers, or the site's address.
static const char *find_machine(const char *line) {
  if (starts_with(line, "http") && strstr(line, "bbchallenge.org/"))
    line = strstr(line, "bbchallenge.org/") + strlen("bbchallenge.org/");
  for (const char *at = line; *at; at++) {
    bool starts_field = at == line || strchr(" \t,", at[-1]);
    if (starts_field && is_cell(at)) return at;
    if (!strchr("0123456789 \t,", *at)) break;
  }
  return NULL;
}

// A lone cell among other words is more likely the name of a state in another format.
static bool holds_machine(const char *line) {
  const char *start = find_machine(line);
  if (!start) return false;
  size_t length = strspn(start, CELL_CHARACTERS "_");
  const char *rest = start + length + strspn(start + length, " \t");
  return strspn(start, "-_") < length &&
         (length > CELL_WIDTH ? !isalpha((uint8_t)start[length]) : !*rest || is_cell(rest));
}

// A table of machines may have a row of headings.
static Fields machine_lines(Arena *arena, const Source *source) {
  Fields lines = content_lines(arena, source, "#");
  if (lines.count > 1 && starts_with(lines.items[0].text, "machine,")) {
    lines.items++;
    lines.count--;
  }
  return lines;
}

static bool recognises(Arena *scratch, const Source *source) {
  Fields lines = machine_lines(scratch, source);
  return lines.count && holds_machine(lines.items[0].text);
}

bool looks_like_bbchallenge(Arena *arena, const char *text) {
  bool names_file =
      text[strcspn(text, "./ ")] != ' ' && strpbrk(text, "./") && !starts_with(text, "http");
  return !names_file && holds_machine(copy_string(arena, text, strcspn(text, "\n")));
}

static Place place_of(const Reader *reader, const char *position) {
  return field_at(reader->classic->arena, reader->line, position, 0).place;
}

static _Noreturn void refuse(const Reader *reader, const char *position, const char *cause) {
  fail(reader->classic->arena, STATUS_BAD_INPUT, place_of(reader, position),
       "bbchallenge notation: %s", cause);
}

// Returns where the row ends.
static const char *split_row(Reader *reader, const char *row) {
  size_t width = strspn(row, CELL_CHARACTERS);
  if (!width || width % CELL_WIDTH)
    refuse(reader, row, "a row is made of cells of three characters");
  if (reader->cells.count + width / CELL_WIDTH > (size_t)LETTERS * DIGITS)
    refuse(reader, row, "there are more rows than letters");
  for (size_t at = 0; at < width; at += CELL_WIDTH)
    PUSH(reader->classic->arena, reader->cells, row + at);
  return row + width;
}

// Rows end at an underscore, or at a space unless that only parts two cells. Returns the end.
static const char *split_cells(Reader *reader, const char *at) {
  bool is_standard = at[strspn(at, CELL_CHARACTERS)] == '_';
  for (size_t row_start = 0;;) {
    const char *row = at;
    at = split_row(reader, at);
    size_t gap = is_standard ? *at == '_' : strspn(at, " \t");
    bool goes_on = gap && (is_standard || is_cell(at + gap));
    bool ends_row = goes_on ? is_standard || gap > 1 || at - row > CELL_WIDTH : reader->symbols > 0;
    if (ends_row && !reader->symbols) reader->symbols = reader->cells.count;
    if (ends_row && reader->cells.count - row_start != reader->symbols)
      refuse(reader, reader->cells.items[row_start], "this row is not as long as the first");
    if (ends_row) row_start = reader->cells.count;
    if (!goes_on) return at;
    at += gap;
  }
}

// With nothing to end the rows, there are several if a cell leads to one of them.
static void infer_rows(Reader *reader) {
  size_t count = reader->cells.count, symbols = 2;
  EACH (cell, reader->cells)
    if (isdigit((uint8_t) * *cell)) symbols = MAX(symbols, (size_t)(**cell - '0') + 1);
  bool has_rows = false;
  EACH (cell, reader->cells)
    has_rows |= (*cell)[2] > 'A' && (size_t)((*cell)[2] - 'A') < count / symbols;
  reader->symbols = has_rows && count % symbols == 0 ? symbols : count;
  if (reader->symbols != count)
    warn_at(reader->classic->arena, place_of(reader, reader->cells.items[0]),
            "this is read in the older notation, as %zu states and %zu symbols; today's puts _ "
            "between the states",
            count / symbols, symbols);
}

static void read_cell(const Reader *reader, size_t index) {
  Classic *classic = reader->classic;
  const char *cell = reader->cells.items[index];
  if (starts_with(cell, "---")) return;
  if (!isdigit((uint8_t)cell[0]) || (size_t)(cell[0] - '0') >= reader->symbols)
    refuse(reader, cell,
           format(classic->arena, "expected a digit below %zu, or ---", reader->symbols));
  if (cell[1] != 'L' && cell[1] != 'R') refuse(reader, cell + 1, "expected the move, L or R");
  if (!isupper((uint8_t)cell[2]))
    refuse(reader, cell + 2, "expected the next state, a capital letter");
  Place place = place_of(reader, cell);
  ClassicRule rule = classic_rule(
      classic, classic_state(classic, copy_string(classic->arena, cell + 2, 1), place), place);
  classic->states.items[rule.next].halts = rule.next >= reader->cells.count / reader->symbols;
  rule.tapes[0] = (ClassicStep){.read = format(classic->arena, "%zu", index % reader->symbols),
                                .write = copy_string(classic->arena, cell, 1),
                                .move = cell[1] == 'L' ? MOVE_LEFT : MOVE_RIGHT};
  classic_add_rule(classic, index / reader->symbols, rule);
}

// In 11B01, the machine starts in B, on the third cell.
static void read_start_configurations(Classic *classic, const char *words) {
  size_t marks = 0;
  for (const char *at = words; *at; at++) {
    if (*at == '\n') marks = 0;
    if (strchr("0123456789\n", *at) || strspn(at, " \t") == strcspn(at, "\n")) continue;
    const char *letter = copy_string(classic->arena, at, MAX(utf8_width(at), 1));
    size_t state = classic_find(classic, letter);
    if (state == NOT_FOUND || marks++)
      fail(classic->arena, STATUS_BAD_INPUT, NOWHERE,
           "the word has '%s' out of place: for this format it is digits, with perhaps one state "
           "before the head's cell, as in 11B01",
           letter);
    if (!classic_head_mark(classic, letter))
      PUSH(classic->arena, classic->head_marks, {letter, state});
  }
}

static void check_rest(const Reader *reader, Fields lines) {
  for (size_t i = 1; i < lines.count; i++)
    if (!holds_machine(lines.items[i].text))
      fail(reader->classic->arena, STATUS_BAD_INPUT, lines.items[i].place,
           "bbchallenge notation: a line holds one machine, and this holds none");
  if (lines.count > 1)
    warn_at(reader->classic->arena, lines.items[1].place,
            "this file lists %zu machines, and the first is used; give another's text in place of "
            "the file's name",
            lines.count);
}

static void read_bbchallenge(Classic *classic) {
  Arena *arena = classic->arena;
  Fields lines = machine_lines(arena, classic->source);
  const char *start = lines.count ? find_machine(lines.items[0].text) : NULL;
  if (!start)
    fail(arena, STATUS_BAD_INPUT, (Place){.source = classic->source},
         "bbchallenge notation: the first line holds no machine");
  Reader reader = {classic, .line = lines.items[0]};
  classic->name = copy_string(arena, start, (size_t)(split_cells(&reader, start) - start));
  if (!reader.symbols) infer_rows(&reader);
  if (reader.symbols > DIGITS) refuse(&reader, start, "a row has at most ten cells");
  for (size_t i = 0; i < reader.cells.count; i += reader.symbols) {
    const char *row = reader.cells.items[i];
    if (classic->states.count == LETTERS) refuse(&reader, row, "there are more rows than letters");
    classic_state(classic, format(arena, "%c", 'A' + (int)classic->states.count),
                  place_of(&reader, row));
  }
  for (size_t i = 0; i < reader.cells.count; i++) read_cell(&reader, i);
  check_rest(&reader, lines);
  EACH (word, classic->options.words) read_start_configurations(classic, *word);
}

const Format bbchallenge_format = {
    .name = "bbchallenge",
    .recognises = recognises,
    .read = read_bbchallenge,
    .blank = "0",
    .missing_rule_is_step = true,
    .start_may_be_idle = true,
};
