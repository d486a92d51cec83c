// The bbchallenge notation: 1RB1LB_1LA1RZ. Each row is a state, from A, and each cell says what it
// does on one symbol, from 0: the digit to write, the move, and the next state.
#include "tm/import/classic.h"

#include <ctype.h>

enum { CELL_WIDTH = 3, LETTERS = 26, DIGITS = 10 };

static _Noreturn void refuse(const Classic *classic, const char *position, const char *cause) {
  fail(classic->arena, STATUS_BAD_INPUT, source_place(classic->source, position),
       "bbchallenge notation: %s", cause);
}

static void read_cell(Classic *classic, size_t state, size_t symbol, const char *cell,
                      size_t symbols, size_t rows) {
  if (starts_with(cell, "---")) return;
  if (!isdigit((uint8_t)cell[0]) || (size_t)(cell[0] - '0') >= symbols)
    refuse(classic, cell, format(classic->arena, "expected a digit below %zu, or ---", symbols));
  if (cell[1] != 'L' && cell[1] != 'R') refuse(classic, cell + 1, "expected the move, L or R");
  if (cell[2] < 'A' || cell[2] > 'Z')
    refuse(classic, cell + 2, "expected the next state, a capital letter");
  Place place = source_place(classic->source, cell);
  ClassicRule rule = classic_rule(
      classic, classic_state(classic, copy_string(classic->arena, cell + 2, 1), place), place);
  classic->states.items[rule.next].halts = rule.next >= rows;
  rule.tapes[0] = (ClassicStep){.read = format(classic->arena, "%zu", symbol),
                                .write = copy_string(classic->arena, cell, 1),
                                .move = cell[1] == 'L' ? MOVE_LEFT : MOVE_RIGHT};
  classic_add_rule(classic, state, rule);
}

Classic *read_bbchallenge(Arena *arena, const Source *source) {
  Classic *classic = classic_new(arena, source, "bbchallenge", "0");
  classic->missing_rule_is_step = true;
  const char *text = source->text + strspn(source->text, " \t\n"),
             *end = text + strcspn(text, " \t\n");
  size_t width = strcspn(text, "_ \t\n"), rows = 0;
  classic->name = copy_string(arena, text, (size_t)(end - text));
  if (!width || width % CELL_WIDTH || width / CELL_WIDTH > DIGITS)
    refuse(classic, text, "a row is one to ten cells of three characters");
  for (const char *row = text; row <= end; row += width + 1, rows++) {
    if (strcspn(row, "_ \t\n") != width)
      refuse(classic, row, "this row is not as long as the first");
    if (rows == LETTERS) refuse(classic, row, "there are more rows than letters");
    classic_state(classic, format(arena, "%c", 'A' + (int)rows), source_place(source, row));
  }
  for (size_t state = 0; state < rows; state++)
    for (size_t at = 0; at < width; at += CELL_WIDTH)
      read_cell(classic, state, at / CELL_WIDTH, text + state * (width + 1) + at,
                width / CELL_WIDTH, rows);
  const char *rest = end + strspn(end, " \t\n");
  if (*rest) refuse(classic, rest, "a file holds one machine, and more follows here");
  return classic;
}
