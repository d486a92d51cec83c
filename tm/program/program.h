// Compiles a program to an ordinary machine: lower.c turns its syntax into the code of code.h,
// simplify.c and allocate.c improve that, and compile.c gives each instruction its states.
#pragma once

#include "tm/machine.h"
#include "tm/program/syntax.h"

typedef struct {
  Fault fault;
  size_t state, rule; // the machine stays there, by that rule
} FaultState;

// per_bit · L + constant, where L is the bit length of n + 1.
typedef struct {
  uint64_t per_bit, constant;
} LogBound;

// What a machine that was a program keeps of that.
typedef struct Listing {
  const Script *script;
  uint64_t degree;
  LogBound cells;
  VECTOR(FaultState) faults;
} Listing;

// The machine has its input and output alphabets, and gains all the rest.
void compile_program(Machine *machine, const Script *script, uint64_t degree);
// Reports what compiling would find wrong with its types.
void check_program(Arena *arena, const Machine *machine, const Script *script);

uint64_t log_bound_at(LogBound bound, uint64_t length);
// Of an integer's magnitude.
uint64_t integer_bits(const Listing *listing, uint64_t length);
// NULL unless that state is one.
const FaultState *fault_at(const Machine *machine, size_t state);
// The first whose rule has been used, or NULL.
const FaultState *fault_reached(const Machine *machine, const uint64_t *rule_uses);
// Its cause, and what may help.
const char *fault_message(Arena *arena, const Machine *machine, Fault fault, Word word);
