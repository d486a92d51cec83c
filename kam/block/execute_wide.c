// The interpreter of blocks once more, for runs whose sizes may pass 64 bits. A large cell then
// points to its size. Small changes of the state's size still gather in `state->size`, until a peak
// needs them.
#include "kam/block/state.h"

#define WIDE (-1) // in place of a cell's closures

static Space *wide_size(const Cell *cell) {
  return cell->size.closures == WIDE ? (Space *)cell->size.bits : NULL;
}

static void settle_count(Arena *arena, Count *count, int64_t change, Count *drops) {
  if (change > 0) count_add(arena, count, count_of((uint64_t)change));
  if (change < 0) count_subtract(arena, count, count_of((uint64_t)-change));
  if (drops->big || drops->small) count_subtract(arena, count, *drops);
  count_clear(arena, drops);
}

// Brings the wide size to the state's size plus `offset`.
static void settle(BlockState *state, Size offset) {
  Size change = size_plus(state->size, offset);
  settle_count(state->pool.arena, &state->wide_size.closures, change.closures,
               &state->wide_drops.closures);
  settle_count(state->pool.arena, &state->wide_size.bits, change.bits, &state->wide_drops.bits);
  state->size = size_minus((Size){0, 0}, offset);
}

// What is dropped is in the state, but may be among the changes that have gathered. Then it waits
// too.
static void take_away(BlockState *state, const Space *size) {
  Space *total = &state->wide_size;
  bool is_covered = count_compare(total->closures, size->closures) >= 0 &&
                    count_compare(total->bits, size->bits) >= 0;
  if (is_covered)
    space_subtract(state->pool.arena, total, size);
  else
    space_add(state->pool.arena, &state->wide_drops, size);
}

static void give_back(BlockState *state, Cell *cell, Space *size) {
  if (size) {
    space_clear(state->pool.arena, size);
    pool_give(&state->pool, size, WORDS(Space));
  }
  pool_give(&state->pool, cell, shape_of(state, cell)->words);
}

static void release(BlockState *state, Cell *cell) {
  if (--cell->references) return;
  PUSH(state->pool.arena, state->dead, cell);
  while (state->dead.count) {
    Cell *dead = POP(state->dead);
    for (uint32_t i = 0; i < shape_of(state, dead)->holes; i++)
      if (!--dead->holes[i]->references) PUSH(state->pool.arena, state->dead, dead->holes[i]);
    give_back(state, dead, wide_size(dead));
  }
}

static Cell *build_cell(BlockState *state, const Shape *shape, Cell **slots,
                        const Operand *sources) {
  Cell *cell = pool_take(&state->pool, shape->words);
  *cell = (Cell){1, shape->id, .size = shape->size};
  Space wide = {0};
  for (size_t i = 0; i < shape->holes; i++) {
    const Cell *filler = cell->holes[i] = slots[sources[i].number];
    if (wide_size(filler))
      space_add(state->pool.arena, &wide, wide_size(filler));
    else
      cell->size = size_plus(cell->size, filler->size);
  }
  if (!wide.bits.small && !wide.bits.big && cell->size.bits <= MOST_NARROW_BITS) return cell;
  Space narrow = space_of((uint64_t)cell->size.closures, (uint64_t)cell->size.bits);
  space_add(state->pool.arena, &wide, &narrow);
  Space *kept = pool_take(&state->pool, WORDS(Space));
  *kept = wide;
  cell->size = (Size){WIDE, (int64_t)kept};
  return cell;
}

static void copy(BlockState *state, Cell *cell) {
  cell->references++;
  if (wide_size(cell))
    space_add(state->pool.arena, &state->wide_size, wide_size(cell));
  else
    state->size = size_plus(state->size, cell->size);
}

static void drop(BlockState *state, Cell *cell) {
  if (wide_size(cell))
    take_away(state, wide_size(cell));
  else
    state->size = size_minus(state->size, cell->size);
  release(state, cell);
}

// Returns the instruction's length, or 0 at the block's end. It runs no twins.
static int64_t perform(BlockState *state, const Operand *code, Cell **top) {
  Cell *active = state->active;
  switch ((Opcode)code->number) {
  case OP_OPEN:
    for (int64_t i = 0; i < code[1].number; i++)
      (top[code[2 + i].number] = active->holes[i])->references++;
    release(state, active);
    return 2 + code[1].number;
  case OP_TAIL:
    top[code[1].number] = input_advance(&state->input, &state->pool, active, 1);
    return 2;
  case OP_COPY: copy(state, top[code[1].number]); return 2;
  case OP_DROP: drop(state, top[code[1].number]); return 2;
  case OP_PEAK:
    settle(state, (Size){code[1].number, code[2].number});
    space_raise(state->pool.arena, &state->wide_peak, &state->wide_size);
    return 3;
  case OP_CONSTANT: (top[code[1].number] = code[2].cell)->references++; return 3;
  case OP_BUILD:
    top[code[1].number] = build_cell(state, code[2].shape, top, code + 3);
    return 3 + code[2].shape->holes;
  case OP_MOVE: top[code[1].number] = top[code[2].number]; return 3;
  case OP_ENTER: state->active = top[code[1].number]; return 2;
  case OP_LEAVE: state->active = top[code[1].number]; return 0;
  case OP_TAP: program_tell(state->shapes.program, (size_t)code[1].number); return 2;
  default: return 0;
  }
}

void execute_wide(BlockState *state, Block *block, Position left) {
  do {
    Cell **top = state->stack.items + state->stack.count;
    for (int64_t at = 0, length; (length = perform(state, block->code + at, top));) at += length;
    state->stack.count += (size_t)block->stack_growth;
    state->size = size_plus(state->size, block->size_growth);
    if (state->size.bits < -MOST_NARROW_BITS || state->size.bits > MOST_NARROW_BITS)
      settle(state, (Size){0, 0});
    state->frame = block->next_frame;
    state->position.transitions += block->length.transitions;
    state->position.visits += block->length.visits;
    left.transitions -= block->length.transitions;
    left.visits -= block->length.visits;
    count_run(state, block);
    block = frame_successor(state->frame, state->active->shape);
  } while (block_fits(block, left, (int64_t)state->stack.count,
                      (int64_t)(state->stack.capacity - state->stack.count)));
}

void widen(BlockState *state) {
  state->is_wide = true;
  state->wide_peak = space_of((uint64_t)state->peak.closures, (uint64_t)state->peak.bits);
}

void restart_wide_peak(BlockState *state) {
  settle(state, (Size){0, 0});
  space_clear(state->pool.arena, &state->wide_peak);
  space_add(state->pool.arena, &state->wide_peak, &state->wide_size);
}
