// Writes code in order, with labels that are placed later. Its arithmetic has signs, as Python's
// does.
#pragma once

#include "tm/program/code.h"

typedef struct {
  Code code;
  const Machine *machine;
  Label here; // an empty jump, which the next instruction replaces
  Place place;
  Map faults;
  Register position; // of the input head, as an index into the word
} Writer;

Register new_register(Writer *writer, bool is_integer);
Label new_label(Writer *writer);
// What was written last goes on there too.
void place_label(Writer *writer, Label label);
void jump(Writer *writer, Label label);
// With no `next`, it goes on to what is written after it.
void put(Writer *writer, Instruction instruction);
#define EMIT(writer, name, ...) put(writer, (Instruction){.operation = OP_##name, __VA_ARGS__})
Label fault_label(Writer *writer, Cause cause, Place place);

// arithmetic.c. `a` is changed, and is another register than the operands.
Register copy_of(Writer *writer, Register b);
void load_constant(Writer *writer, Register a, int64_t number);
void jump_if_negative(Writer *writer, Register a, Label label);
void negate(Writer *writer, Register a);
void add_one(Writer *writer, Register a, bool subtracts);
void add_to(Writer *writer, Register a, Register b, bool subtracts);
void multiply(Writer *writer, Register a, Register b, Register c);
void divide(Writer *writer, Register quotient, Register remainder, Register b, Register c);
void halve(Writer *writer, Register a, bool wants_remainder);
// With no `c`, it compares with zero.
void compare_integers(Writer *writer, Register b, Register c, Label less, Label equal,
                      Label greater);
// a := any number below b.
void choose_below(Writer *writer, Register a, Register b, bool is_random);

// Moves the input head to an index that is not negative, from where it is.
void seek(Writer *writer, Register index, Label past_end);
