// Improves the code before its registers get tapes.
#include "tm/program/code.h"

static bool makes_negative(const Instruction *instruction, const bool *may_be_negative) {
  switch (instruction->operation) {
  case OP_CONSTANT: return instruction->number < 0;
  case OP_SIGN: return instruction->number == SIGN_MINUS;
  case OP_COPY: return may_be_negative[instruction->b];
  default: return false;
  }
}

static bool is_idle_test(const Code *code, const Instruction *instruction,
                         const bool *may_be_negative) {
  return instruction->operation == OP_CASE && code->registers.items[instruction->a].is_integer &&
         !may_be_negative[instruction->a];
}

// Returns whether a register turned out to be negative at times, so that more may be reached.
static bool mark_reached(Code *code, bool *may_be_negative) {
  bool has_changed = false;
  VECTOR(Label) open = {0};
  EACH (instruction, code->instructions) instruction->is_reached = false;
  PUSH(code->arena, open, code->start);
  while (open.count) {
    Instruction *instruction = &code->instructions.items[POP(open)];
    if (instruction->is_reached) continue;
    instruction->is_reached = true;
    if (makes_negative(instruction, may_be_negative) && !may_be_negative[instruction->a])
      has_changed = may_be_negative[instruction->a] = true;
    EACH_TARGET(target, instruction)
    if (target == &instruction->next || !is_idle_test(code, instruction, may_be_negative))
      PUSH(code->arena, open, *target);
  }
  arena_release(code->arena, open.items);
  return has_changed;
}

// Past the jumps, of which one stays if they go round in a circle.
static Label destination(const Code *code, Label label) {
  Instruction *all = code->instructions.items;
  Label end = label;
  for (size_t hops = 0;
       all[end].operation == OP_JUMP && all[end].next && hops < code->instructions.count; hops++)
    end = all[end].next;
  for (Label next; label != end; label = next) {
    next = all[label].next;
    all[label].next = end;
  }
  return end;
}

void simplify_code(Code *code) {
  bool *may_be_negative = NEW_ARRAY(code->arena, bool, code->registers.count);
  while (mark_reached(code, may_be_negative)) continue;
  EACH (instruction, code->instructions)
    if (is_idle_test(code, instruction, may_be_negative))
      *instruction = (Instruction){OP_JUMP, .next = instruction->next, .place = instruction->place};
  code->start = destination(code, code->start);
  EACH (instruction, code->instructions)
    EACH_TARGET(target, instruction) *target = destination(code, *target);
  mark_reached(code, may_be_negative);
}
