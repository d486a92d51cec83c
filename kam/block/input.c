#include "kam/block/input.h"

#define ABSENT UINT32_MAX

static void add_symbol(Input *input, Shapes *shapes, uint16_t symbol, const Term *example) {
  while (input->shapes.count <= symbol) PUSH(shapes->arena, input->shapes, ABSENT);
  input->shapes.items[symbol] = string_shape(shapes, example)->id;
  PUSH(shapes->arena, input->present, symbol);
}

static const Term *input_suffix(const Input *input, size_t position) {
  const Folded *folded = as_folded(input->term);
  if (!folded) return input->suffixes.items[position];
  return position ? folded_suffix(&folded->alphabet, folded->text, position, SPACE_INPUT)
                  : input->term;
}

const Term *input_term(const Input *input, const Cell *cell) {
  return input_suffix(input, cell_position(cell));
}

static void view_folded(Input *input, Shapes *shapes, const ScottText *text) {
  input->text = *text;
  for (size_t position = 0; position < text->length; position++) {
    uint16_t symbol = text_symbol(text, position);
    if (symbol >= input->shapes.count || input->shapes.items[symbol] == ABSENT)
      add_symbol(input, shapes, symbol, input_suffix(input, position));
  }
}

// Cells with the same binders and the same choice are one symbol.
static void view_nodes(Input *input, Shapes *shapes) {
  Map known = {.arena = shapes->arena};
  VECTOR(uint16_t) text = {0};
  for (const Term *term = input->term; term;) {
    PUSH(shapes->arena, input->suffixes, term);
    ScottCase cons = scott_case(term);
    if (!cons.field || !term_is_closed(cons.field) || known.count == UINT16_MAX) break;
    size_t key[] = {cons.binders, cons.choice};
    void **symbol = map_slot(&known, key, sizeof key);
    if (!*symbol) {
      *symbol = box_index(input->shapes.count);
      add_symbol(input, shapes, (uint16_t)input->shapes.count, term);
    }
    PUSH(shapes->arena, text, (uint16_t)unbox_index(*symbol));
    term = cons.field;
  }
  if (text.count >= 2)
    input->text = (ScottText){text.count, text.items[0], TOP(text), text.items + 1};
}

void input_init(Input *input, Shapes *shapes, Pool *pool) {
  const Program *program = shapes->program;
  *input = (Input){.term = program->input, .cell_size = {1, program->width[SPACE_INPUT]}};
  if (!input->term) return;
  if (as_folded(input->term))
    view_folded(input, shapes, as_folded(input->term)->text);
  else
    view_nodes(input, shapes);
  input->end = cell_of_closed_term(shapes, input_suffix(input, input->text.length));
  input->whole = input->text.length ? input_cell(input, pool, input->text.first, 0) : input->end;
  input->unknown = cell_of_own_shape(shapes, input->cell_size);
}
