#include "tm/program/writer.h"

#include "support/diagnostic.h"
#include "support/limits.h"

static void check_size(const Writer *writer, size_t count, size_t most) {
  if (count > most)
    fail(writer->code.arena, STATUS_LIMIT, writer->place,
         "program size limit: with each call written out, this program is too long to compile");
}

Register new_register(Writer *writer, bool is_integer) {
  check_size(writer, writer->code.registers.count, MAX_PROGRAM_REGISTERS);
  PUSH(writer->code.arena, writer->code.registers, {is_integer, false, NOT_FOUND});
  return (Register)writer->code.registers.count - 1;
}

Label new_label(Writer *writer) {
  check_size(writer, writer->code.instructions.count, MAX_PROGRAM_INSTRUCTIONS);
  PUSH(writer->code.arena, writer->code.instructions, {OP_JUMP, .place = writer->place});
  return (Label)writer->code.instructions.count - 1;
}

void place_label(Writer *writer, Label label) {
  writer->code.instructions.items[writer->here].next = label;
  writer->here = label;
}

void jump(Writer *writer, Label label) { EMIT(writer, JUMP, .next = label); }

void put(Writer *writer, Instruction instruction) {
  Label after = new_label(writer);
  bool goes_on = instruction.operation != OP_HALT && instruction.operation != OP_FAULT &&
                 instruction.operation != OP_CHOOSE;
  if (!instruction.next && goes_on) instruction.next = after;
  instruction.place = writer->place;
  writer->code.instructions.items[writer->here] = instruction;
  writer->here = after;
}

Label fault_label(Writer *writer, Cause cause, Place place) {
  uint32_t key[] = {cause, place.line, place.column};
  Label label = (Label)unbox_index(map_get(&writer->faults, key, sizeof key));
  if (label != (Label)NOT_FOUND) return label;
  label = new_label(writer);
  writer->code.instructions.items[label] = (Instruction){OP_FAULT, .number = cause, .place = place};
  *map_slot(&writer->faults, key, sizeof key) = box_index(label);
  return label;
}

static void walk(Writer *writer, Register from, Register to, Move move, Label past_end) {
  Register distance = copy_of(writer, to);
  Label again = new_label(writer), there = new_label(writer);
  EMIT(writer, SUBTRACT, .a = distance, .b = from);
  place_label(writer, again);
  if (move == MOVE_RIGHT) EMIT(writer, AT_END, .other = past_end);
  EMIT(writer, STEP, .number = move);
  EMIT(writer, LOWER, .a = distance);
  EMIT(writer, ZERO, .a = distance, .next = again, .other = there);
  place_label(writer, there);
}

void seek(Writer *writer, Register index, Label past_end) {
  Label back = new_label(writer), on = new_label(writer), there = new_label(writer);
  EMIT(writer, COMPARE, .a = index, .b = writer->position, .other = back, .next = there,
       .greater = on);
  place_label(writer, back);
  walk(writer, index, writer->position, MOVE_LEFT, 0);
  jump(writer, there);
  place_label(writer, on);
  walk(writer, writer->position, index, MOVE_RIGHT, past_end);
  place_label(writer, there);
  EMIT(writer, COPY, .a = writer->position, .b = index);
  EMIT(writer, AT_END, .other = past_end);
}
