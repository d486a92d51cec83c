// The program's input as a view of its symbols. A suffix is a cell that holds a position, and is
// made only when the run comes to it. All suffixes that start with one symbol have one shape.
#pragma once

#include "kam/block/shape.h"
#include "lambda/folded.h"
#include "support/pool.h"

// Of a cell whose tail is `unknown`.
#define TRIAL_POSITION (SIZE_MAX - 1)

typedef struct {
  ScottText text; // of length 0 if the input is no string
  const Term *term;
  Terms suffixes;           // by position, unless the term is folded
  VECTOR(uint32_t) shapes;  // by symbol
  VECTOR(uint16_t) present; // those that occur
  Size cell_size;
  Cell *whole, *end; // the input, and what follows its last symbol
  Cell *unknown;     // no block is ever compiled for it
} Input;

void input_init(Input *input, Shapes *shapes, Pool *pool);
// The term of a cell of the input, which is not its shape's.
const Term *input_term(const Input *input, const Cell *cell);

static inline size_t cell_position(const Cell *cell) { return (size_t)cell->holes[0]; }

static inline Cell *input_cell(const Input *input, Pool *pool, uint16_t symbol, size_t position) {
  Cell *cell = pool_take(pool, WORDS(Cell) + 1);
  *cell = (Cell){1, input->shapes.items[symbol], .size = input->cell_size};
  cell->holes[0] = (Cell *)position;
  return cell;
}

// Takes over the reference to the cell, and gives one to the suffix that many symbols on.
static inline Cell *input_advance(const Input *input, Pool *pool, Cell *cell, size_t symbols) {
  size_t position = cell_position(cell) + symbols;
  if (position >= input->text.length) {
    if (!--cell->references) pool_give(pool, cell, WORDS(Cell) + 1);
    cell = position == input->text.length ? input->end : input->unknown;
    cell->references++;
    return cell;
  }
  uint16_t symbol = text_symbol(&input->text, position);
  if (cell->references > 1) {
    cell->references--;
    return input_cell(input, pool, symbol, position);
  }
  cell->shape = input->shapes.items[symbol];
  cell->holes[0] = (Cell *)position;
  return cell;
}
