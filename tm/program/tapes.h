// The states that work on integers. An integer's tape is
//
//   [sign] lowest digit … highest digit, blanks, wall
//
// with no leading zeros, and the head on the sign between instructions. To write on the wall is to
// overflow. Each function fills in the state `from`, and adds others.
#pragma once

#include "tm/assembler.h"
#include "tm/program/code.h"

#define NO_TAPE NOT_FOUND
#define NO_STATE NOT_FOUND

// An instruction, in terms of tapes and states.
typedef struct {
  Assembler *assembler;
  size_t from, a, b;
  size_t next, other, greater;
  int64_t number;
} Job;

void emit_constant(Job job);
void emit_copy(Job job);
void emit_zero(Job job);
void emit_compare(Job job);
void emit_raise(Job job);
void emit_lower(Job job);
void emit_add(Job job);
void emit_subtract(Job job);
void emit_double(Job job);
void emit_halve(Job job);

// Counts the word onto the first tape, and builds the walls of the others, `job.number` cells a
// digit.
void emit_prologue(Job job, size_t integer_tapes);
