// A block before it is assembled: instructions over registers that are each written once.
#pragma once

#include "kam/block/fusion.h"
#include "kam/block/state.h"

typedef uint32_t Register;
typedef VECTOR(Register) Registers;

typedef struct {
  Opcode opcode;
  Register subject;
  bool is_needless;
  Size offset;    // of PEAK
  Operand what;   // the cell of CONSTANT, the shape of BUILD, or the number of TAP and RETAIN
  Register *list; // the targets of OPEN, or the sources of BUILD
  size_t list_length;
} Instruction;

typedef struct {
  VECTOR(Instruction) instructions;
  Register register_count;
  Registers inputs;  // what the block takes from the stack, top first
  Registers outputs; // what it leaves there, deepest first
  Position length;
  Tally tally;
  Size size_growth;
  Frame *next_frame;
  VECTOR(Guard) guards;
} Plan;

// For a block that runs only once, because it must stop exactly where the run does.
typedef struct {
  Position length;
  size_t depth; // of the stack, in cells
} Allowance;

// plan.c: runs Fig. 2 on the state's shapes. With an allowance, it holds for this state alone.
// It may go on through that many holes, with what they hold in this state as its guards.
Plan plan_block(BlockState *state, Arena *scratch, const Allowance *allowance, size_t most_guards);

// assemble.c: drops the PEAKs that cannot matter, and gives the registers their slots.
Block *assemble_block(Arena *arena, Arena *scratch, const Program *program, Plan *plan);
