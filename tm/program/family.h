// A family whose word of size n is what a program outputs. Its pattern is the program, after this
// mark.
#pragma once

#include "tm/machine.h"

#define PROGRAM_MARK "program:\n"

void check_family_program(Arena *arena, const Machine *machine, const Family *family);
Word family_program_word(Arena *arena, const Machine *machine, const Family *family, uint64_t n,
                         uint64_t seed);
