// From a block's plan to the operations that execute.c runs.
#include "kam/block/plan.h"

// ---- Peaks

// An offset up to which the size is known not to exceed a peak that is checked elsewhere.
#define NOTHING_COVERED ((Size){INT64_MIN / 2, INT64_MIN / 2})

// Walks the plan in one direction. `shrinking` is the instruction that lowers the size along the
// way: past it, a higher offset is covered, since no closure is smaller than `smallest`.
static void drop_covered_peaks(Plan *plan, bool forwards, Size smallest) {
  Size covered = forwards ? (Size){0, 0} : NOTHING_COVERED;
  Opcode shrinking = forwards ? OP_DROP : OP_COPY, growing = forwards ? OP_COPY : OP_DROP;
  for (size_t i = 0, count = plan->instructions.count; i < count; i++) {
    Instruction *instruction = &plan->instructions.items[forwards ? i : count - 1 - i];
    if (instruction->opcode == shrinking) covered = size_plus(covered, smallest);
    if (instruction->opcode == growing) covered = NOTHING_COVERED;
    if (instruction->opcode != OP_PEAK || instruction->is_needless) continue;
    instruction->is_needless = instruction->offset.closures <= covered.closures &&
                               instruction->offset.bits <= covered.bits;
    covered = size_max(covered, instruction->offset);
  }
}

// Between two changes of the size, one check will do.
static void merge_peaks(Plan *plan) {
  Instruction *latest = NULL;
  EACH (instruction, plan->instructions) {
    if (instruction->opcode == OP_COPY || instruction->opcode == OP_DROP) latest = NULL;
    if (instruction->opcode != OP_PEAK) continue;
    if (latest) latest->offset = size_max(latest->offset, instruction->offset);
    instruction->is_needless = latest;
    if (!latest) latest = instruction;
  }
}

// ---- Slots

#define NO_SLOT INT64_MIN

typedef struct {
  int64_t slot, destination;
  size_t last_read; // the position of the instruction; SIZE_MAX for an output
} RegisterUse;

typedef struct {
  Arena *scratch;
  const Plan *plan;
  RegisterUse *uses;
  int64_t bottom, height; // of the outputs, and of all slots in use
  VECTOR(Operand) code;
} Assembler;

static void survey(Assembler *assembler) {
  const Plan *plan = assembler->plan;
  RegisterUse *uses = assembler->uses =
      NEW_ARRAY(assembler->scratch, RegisterUse, plan->register_count);
  for (Register r = 0; r < plan->register_count; r++) uses[r].destination = NO_SLOT;
  for (size_t i = 0; i < plan->inputs.count; i++)
    uses[plan->inputs.items[i]].slot = -1 - (int64_t)i;
  for (size_t i = 0; i < plan->instructions.count; i++) {
    const Instruction *instruction = &plan->instructions.items[i];
    if (instruction->opcode != OP_OPEN && instruction->opcode != OP_PEAK &&
        instruction->opcode != OP_TAP)
      uses[instruction->subject].last_read = i;
    for (size_t j = 0; j < instruction->list_length; j++) uses[instruction->list[j]].last_read = i;
  }
  for (size_t i = 0; i < plan->outputs.count; i++) {
    uses[plan->outputs.items[i]].destination = assembler->bottom + (int64_t)i;
    uses[plan->outputs.items[i]].last_read = SIZE_MAX;
  }
}

// A register goes straight to where the block leaves it, unless an input there is still needed.
static int64_t assign_slot(Assembler *assembler, Register target, size_t now) {
  RegisterUse *use = &assembler->uses[target];
  int64_t slot = use->destination;
  bool vacant =
      slot >= 0 || (slot != NO_SLOT &&
                    assembler->uses[assembler->plan->inputs.items[-1 - slot]].last_read <= now);
  return use->slot = vacant ? slot : assembler->height++;
}

// ---- Code

static void put(Assembler *assembler, int64_t number) {
  PUSH(assembler->scratch, assembler->code, {number});
}

static void put_instruction(Assembler *assembler, const Instruction *instruction, size_t now) {
  put(assembler, instruction->opcode);
  switch (instruction->opcode) {
  case OP_VISIT:
  case OP_OPEN:
    if (instruction->opcode == OP_VISIT) put(assembler, assembler->uses[instruction->subject].slot);
    put(assembler, (int64_t)instruction->list_length);
    for (size_t i = 0; i < instruction->list_length; i++)
      put(assembler, assign_slot(assembler, instruction->list[i], now));
    break;
  case OP_TAIL: put(assembler, assign_slot(assembler, instruction->subject, now)); break;
  case OP_RETAIN:
    put(assembler, assembler->uses[instruction->subject].slot);
    put(assembler, instruction->what.number);
    break;
  case OP_TAP: put(assembler, instruction->what.number); break;
  case OP_PEAK:
    put(assembler, instruction->offset.closures);
    put(assembler, instruction->offset.bits);
    break;
  case OP_CONSTANT:
  case OP_BUILD:
    put(assembler, assign_slot(assembler, instruction->subject, now));
    PUSH(assembler->scratch, assembler->code, instruction->what);
    for (size_t i = 0; i < instruction->list_length; i++)
      put(assembler, assembler->uses[instruction->list[i]].slot);
    break;
  default: put(assembler, assembler->uses[instruction->subject].slot);
  }
}

static void put_move(Assembler *assembler, int64_t to, int64_t from) {
  put(assembler, OP_MOVE);
  put(assembler, to);
  put(assembler, from);
}

// The outputs move to their slots as if all at once: a slot is written once nothing has to read it.
static void put_moves(Assembler *assembler) {
  int64_t bottom = assembler->bottom, top = bottom + (int64_t)assembler->plan->outputs.count;
  int64_t spare = assembler->height++;
  size_t slots = (size_t)(assembler->height - bottom);
  int64_t *source = NEW_ARRAY(assembler->scratch, int64_t, slots) - bottom;
  size_t *readers = NEW_ARRAY(assembler->scratch, size_t, slots) - bottom;
  for (int64_t slot = bottom; slot < top; slot++) {
    source[slot] = assembler->uses[assembler->plan->outputs.items[slot - bottom]].slot;
    readers[source[slot]] += source[slot] != slot;
  }
  for (int64_t first = bottom; first < top; first++) {
    for (int64_t to = first, from; to < top && source[to] != to && !readers[to]; to = from) {
      put_move(assembler, to, from = source[to]);
      source[to] = to;
      readers[from]--;
    }
  }
  // Only cycles remain.
  for (int64_t first = bottom; first < top; first++) {
    if (source[first] != first) put_move(assembler, spare, first);
    for (int64_t to = first, from; source[to] != to; to = from) {
      from = source[to];
      put_move(assembler, to, from == first ? spare : from);
      source[to] = to;
    }
  }
}

Block *assemble_block(Arena *arena, Arena *scratch, const Program *program, Plan *plan) {
  Size smallest = {1, MIN(program->width[SPACE_PROGRAM], program->width[SPACE_INPUT])};
  merge_peaks(plan);
  drop_covered_peaks(plan, true, smallest);
  drop_covered_peaks(plan, false, smallest);

  int64_t depth = (int64_t)plan->inputs.count, growth = (int64_t)plan->outputs.count - depth;
  Assembler assembler = {
      .scratch = scratch, .plan = plan, .bottom = -depth, .height = MAX(growth, 0)};
  survey(&assembler);
  for (size_t i = 0; i < plan->instructions.count; i++)
    if (!plan->instructions.items[i].is_needless)
      put_instruction(&assembler, &plan->instructions.items[i], i);
  size_t before_moves = assembler.code.count;
  put_moves(&assembler);
  if (assembler.code.count == before_moves && TOP(plan->instructions).opcode == OP_ENTER)
    assembler.code.items[before_moves - 2].number = OP_LEAVE;
  else
    put(&assembler, OP_END);

  Block *block = arena_alloc(arena, 1, sizeof(Block) + assembler.code.count * sizeof(Operand));
  *block = (Block){plan->length,        depth,
                   assembler.height,    growth,
                   plan->size_growth,   .next_frame = plan->next_frame,
                   .tally = plan->tally};
  block->guards = arena_copy(arena, plan->guards.items, plan->guards.count, sizeof(Guard));
  block->guard_count = (uint32_t)plan->guards.count;
  for (size_t i = 0; i < assembler.code.count; i++) block->code[i] = assembler.code.items[i];
  return block;
}
