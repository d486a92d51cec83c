#include "kam/notation.h"

#include "lambda/print.h"

void note_term(const Notation *notation, Text *cell, const Term *term) {
  if (!cell_is_full(notation, cell))
    term_print(
        cell, term,
        (PrintOptions){.greek = true, .names = notation->names, .width = 4 * notation->width + 4});
}

void finish_cell(const Notation *notation, Text *cell) {
  const char *text = cell->count ? abbreviate(cell->arena, cell->items, notation->width) : "ε";
  cell->count = 0;
  text_add(cell, text);
}
