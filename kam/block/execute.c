// The interpreter of blocks, where a long run spends all its time. block.h lists the instructions.
#include "kam/block/state.h"

static void free_cell(BlockState *state, Cell *cell) {
  cell->next_dead = NULL;
  for (Cell *dead = cell, *next; dead; dead = next) {
    next = dead->next_dead;
    uint32_t holes = shape_of(state, dead)->holes;
    for (uint32_t i = 0; i < holes; i++) {
      if (--dead->holes[i]->references) continue;
      dead->holes[i]->next_dead = next;
      next = dead->holes[i];
    }
    pool_give(&state->pool, dead, WORDS(Cell) + holes);
  }
}

void cell_release(BlockState *state, Cell *cell) {
  if (!--cell->references) free_cell(state, cell);
}

// A cell with one owner hands its references over. Only a shared one has to count them.
static inline void open_cell(BlockState *state, Cell *cell, Cell **slots, const Operand *targets,
                             size_t holes) {
  if (--cell->references) {
    for (size_t i = 0; i < holes; i++) (slots[targets[i].number] = cell->holes[i])->references++;
  } else {
    for (size_t i = 0; i < holes; i++) slots[targets[i].number] = cell->holes[i];
    pool_give(&state->pool, cell, WORDS(Cell) + holes);
  }
}

static inline Cell *build_cell(BlockState *state, const Shape *shape, Cell **slots,
                               const Operand *sources) {
  size_t holes = shape->holes;
  Cell *cell = pool_take(&state->pool, WORDS(Cell) + holes);
  Size size = shape->size;
  for (size_t i = 0; i < holes; i++)
    size = size_plus(size, (cell->holes[i] = slots[sources[i].number])->size);
  cell->references = 1;
  cell->shape = shape->id;
  cell->size = size;
  return cell;
}

void execute(BlockState *state, Block *block, Position allowed) {
  Cell *active = state->active, **bottom = state->stack.items, **top = bottom + state->stack.count;
  Cell **ceiling = bottom + state->stack.capacity;
  Size size = state->size;
  Position left = allowed;
  const Operand *code = block->code;
  for (;;) {
    switch ((Opcode)code[0].number) {
    case OP_OPEN:
      open_cell(state, active, top, code + 2, (size_t)code[1].number);
      code += 2 + code[1].number;
      continue;
    case OP_COPY:
      top[code[1].number]->references++;
      size = size_plus(size, top[code[1].number]->size);
      code += 2;
      continue;
    case OP_DROP:
      size = size_minus(size, top[code[1].number]->size);
      cell_release(state, top[code[1].number]);
      code += 2;
      continue;
    case OP_PEAK:
      state->peak = size_max(state->peak, size_plus(size, (Size){code[1].number, code[2].number}));
      code += 3;
      continue;
    case OP_CONSTANT:
      (top[code[1].number] = code[2].cell)->references++;
      code += 3;
      continue;
    case OP_BUILD:
      top[code[1].number] = build_cell(state, code[2].shape, top, code + 3);
      code += 3 + code[2].shape->holes;
      continue;
    case OP_MOVE:
      top[code[1].number] = top[code[2].number];
      code += 3;
      continue;
    case OP_ENTER:
      active = top[code[1].number];
      code += 2;
      continue;
    case OP_END: break;
    }
    top += block->stack_growth;
    size = size_plus(size, block->size_growth);
    left.transitions -= block->length.transitions;
    left.visits -= block->length.visits;
    if (!block->uncounted_runs++) {
      block->next_uncounted = state->uncounted;
      state->uncounted = block;
    }
    Block *next = frame_successor(block->next_frame, active->shape);
    if (!next || next->length.transitions > left.transitions || next->length.visits > left.visits ||
        next->depth > top - bottom || next->height > ceiling - top ||
        state->peak.bits > state->most_bits)
      break;
    block = next;
    code = block->code;
  }
  state->active = active;
  state->frame = block->next_frame;
  state->stack.count = (size_t)(top - bottom);
  state->size = size;
  state->position.transitions += allowed.transitions - left.transitions;
  state->position.visits += allowed.visits - left.visits;
}

void count_block_runs(BlockState *state) {
  for (Block *block = state->uncounted; block; block = block->next_uncounted) {
    for (size_t rule = 0; rule < SPACE_KAM_RULE_COUNT; rule++)
      state->by_rule[rule] += block->uncounted_runs * block->by_rule[rule];
    block->uncounted_runs = 0;
  }
  state->uncounted = NULL;
}
