// The interpreter of blocks, where a long run spends all its time. block.h lists the instructions.
#include "kam/block/fusion.h"
#include "kam/block/state.h"

static void free_cell(BlockState *state, Cell *cell) {
  cell->next_dead = NULL;
  for (Cell *dead = cell, *next; dead; dead = next) {
    next = dead->next_dead;
    const Shape *shape = shape_of(state, dead);
    for (uint32_t i = 0; i < shape->holes; i++) {
      if (--dead->holes[i]->references) continue;
      dead->holes[i]->next_dead = next;
      next = dead->holes[i];
    }
    pool_give(&state->pool, dead, shape->words);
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

// Each instruction jumps straight to the next, which gives the processor one branch to predict for
// each kind. Labels as values are an extension that gcc and clang share.
#define OPCODE_LABEL(name) &&name,
#define NEXT(length) goto *labels[(code += (length))->number]
#define SLOT(operand) top[code[operand].number]

void execute(BlockState *state, Block *block, Position allowed) {
  static const void *const labels[] = {OPCODES(OPCODE_LABEL)};
  Cell *active = state->active, **top = state->stack.items + state->stack.count;
  Cell **bottom = state->stack.items + state->floor,
       **ceiling = state->stack.items + state->stack.capacity;
  Size size = state->size;
  Position left = allowed;
  const Operand *code = block->code;
  NEXT(0);
VISIT:
  active = SLOT(1);
  code++;
OPEN:
  open_cell(state, active, top, code + 2, (size_t)code[1].number);
  NEXT(2 + code[1].number);
RETAIN:
  SLOT(1)->references += (uint32_t)code[2].number;
  NEXT(3);
TAIL:
  SLOT(1) = input_advance(&state->input, &state->pool, active, 1);
  NEXT(2);
COPY:
  SLOT(1)->references++;
  size = size_plus(size, SLOT(1)->size);
  NEXT(2);
DROP:
  size = size_minus(size, SLOT(1)->size);
  cell_release(state, SLOT(1));
  NEXT(2);
PEAK:
  if (size.closures + code[1].number > state->peak.closures ||
      size.bits + code[2].number > state->peak.bits)
    state->peak = size_max(state->peak, size_plus(size, (Size){code[1].number, code[2].number}));
  NEXT(3);
CONSTANT:
  (SLOT(1) = code[2].cell)->references++;
  NEXT(3);
BUILD:
  SLOT(1) = build_cell(state, code[2].shape, top, code + 3);
  NEXT(3 + code[2].shape->holes);
MOVE:
  SLOT(1) = SLOT(2);
  NEXT(3);
ENTER:
  active = SLOT(1);
  NEXT(2);
TAP:
  state->met_tap = true;
  if (!state->is_trial) program_tell(state->shapes.program, (size_t)code[1].number);
  NEXT(2);
LEAVE:
  active = SLOT(1);
END:
  top += block->stack_growth;
  size = size_plus(size, block->size_growth);
  left.transitions -= block->length.transitions;
  left.visits -= block->length.visits;
  count_run(state, block);
  Block *next = block->likely.block;
  if (active->shape != block->likely.shape || !next) {
    next = frame_successor(block->next_frame, active->shape);
    if (!block->likely.block) block->likely = (Successor){active->shape, next};
  }
  if (next && next->twin != WANTS_TWIN && state->peak.bits <= state->most_bits) {
    if (block_fits(next->twin, left, top - bottom, ceiling - top) &&
        guards_hold(next->twin, active, top))
      next = next->twin;
    else if (!block_fits(next, left, top - bottom, ceiling - top))
      next = NULL;
    if (next) {
      code = (block = next)->code;
      NEXT(0);
    }
  }
  state->active = active;
  state->frame = block->next_frame;
  state->stack.count = (size_t)(top - state->stack.items);
  state->size = size;
  state->position.transitions += allowed.transitions - left.transitions;
  state->position.visits += allowed.visits - left.visits;
}

void count_block_runs(BlockState *state) {
  for (Block *block = state->uncounted; block; block = block->next_uncounted) {
    tally_add(&state->tally, &block->tally, block->uncounted_runs);
    block->runs += block->uncounted_runs;
    block->uncounted_runs = 0;
    review_twin(block);
  }
  state->uncounted = NULL;
}
