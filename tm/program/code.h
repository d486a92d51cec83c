// A program between its syntax and its machine: a graph of instructions over registers, each of
// which a few states can do. A register is an integer, as a sign and a magnitude, or it is one
// cell.
#pragma once

#include "tm/machine.h"
#include "tm/program/syntax.h"

// The first symbols of the work alphabet. The characters follow, in order, and then the blank.
enum { DIGIT_0, DIGIT_1, SIGN_PLUS, SIGN_MINUS, WALL, FIRST_CHARACTER };

// X(NAME, "label", reads a, writes a). All read b, if they have one. `next` is where each goes on.
// clang-format off
#define INSTRUCTIONS(X) \
  X(JUMP,     "jump",     false, false) \
  X(HALT,     "halt",     false, false) /* accepts if `number` is 1 */ \
  X(FAULT,    "fault",    false, false) /* stays for ever; `number` is the cause */ \
  X(CHOOSE,   "choose",   false, false) /* any one of `choices` */ \
  X(SET,      "set",      false, true)  /* the cell a := the symbol `number` */ \
  X(FORGET,   "forget",   false, true)  /* nothing, but a has no value before it */ \
  X(MOVE,     "move",     false, true)  /* the cell a := b, which is in `set` */ \
  X(CASE,     "case",     true,  false) /* to `other` if the cell a, or a's sign, is in `set` */ \
  X(ORDER,    "order",    true,  false) /* cells in `set`: to `other` if a < b, to `greater` if a > b */ \
  X(CONSTANT, "constant", false, true)  /* a := number; to `other` on overflow */ \
  X(COPY,     "copy",     false, true)  /* a := b */ \
  X(SIGN,     "sign",     true,  true)  /* a's sign := the symbol `number` */ \
  X(ZERO,     "zero",     true,  false) /* to `other` if a = 0 */ \
  X(COMPARE,  "compare",  true,  false) /* as ORDER, on magnitudes, like all down to HALVE */ \
  X(RAISE,    "raise",    true,  true)  /* a += 1; to `other` on overflow */ \
  X(LOWER,    "lower",    true,  true)  /* a -= 1, where a > 0. A result of 0 is positive */ \
  X(ADD,      "add",      true,  true)  /* a += b; to `other` on overflow */ \
  X(SUBTRACT, "subtract", true,  true)  /* a := a - b, or with `number` b - a; like LOWER */ \
  X(DOUBLE,   "double",   true,  true)  /* a *= 2; to `other` on overflow */ \
  X(HALVE,    "halve",    true,  true)  /* a //= 2; to `other` if it was odd */ \
  X(REWIND,   "rewind",   false, false) /* the input head to the first letter */ \
  X(STEP,     "step",     false, false) /* the input head, by the move `number` */ \
  X(AT_END,   "at-end",   false, false) /* to `other` if the input head is past the word */ \
  X(READ,     "read",     false, true)  /* the cell a := the letter under the input head */ \
  X(OUTPUT,   "output",   true,  false) /* the cell a; to `other` if it is not in the alphabet */
// clang-format on

#define INSTRUCTION_ENUMERATOR(name, label, reads, writes) OP_##name,
typedef enum { INSTRUCTIONS(INSTRUCTION_ENUMERATOR) } Operation;

typedef uint32_t Register; // 0 is none
typedef uint32_t Label;    // the index of an instruction; as a target, 0 is none

enum { LENGTH_REGISTER = 1 };

typedef struct {
  Operation operation;
  Register a, b;
  int64_t number;
  SymbolSet set;
  Label next, other, greater;
  VECTOR(Label) choices;
  Place place;
  bool is_reached;
  uint32_t live_tapes; // of a CHOOSE
} Instruction;

typedef struct {
  bool is_integer;
  bool tells_assignment; // it says whether a variable has a value
  size_t tape;           // or NOT_FOUND
} RegisterInfo;

typedef struct {
  Arena *arena;
  VECTOR(Instruction) instructions;
  VECTOR(RegisterInfo) registers;
  Label start;
  // The tapes are: the length's, if there are integers at all; the other integers'; and the cells'.
  size_t integer_tapes, tapes;
  bool may_retry; // a random choice, so that some paths are endless
} Code;

// lower.c. The machine has its alphabets.
Code lower_program(Arena *arena, const Script *script, const Machine *machine);
// simplify.c: drops what cannot be reached, and tests of signs that cannot be negative.
void simplify_code(Code *code);
// allocate.c: drops what is never used, and gives the registers tapes.
void allocate_tapes(Code *code, Place place);

#define EACH_TARGET(name, instruction)                                                             \
  for (size_t name##_index = 0; name##_index < 3 + (instruction)->choices.count; name##_index++)   \
    for (Label *name = target_of(instruction, name##_index); name && *name; name = NULL)

static inline Label *target_of(Instruction *instruction, size_t index) {
  return index == 0   ? &instruction->next
         : index == 1 ? &instruction->other
         : index == 2 ? &instruction->greater
                      : &instruction->choices.items[index - 3];
}
