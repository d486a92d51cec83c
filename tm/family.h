// Families of words, one for each size n. docs/measuring.md describes the patterns.
#pragma once

#include "tm/machine.h"

// Reports the pattern's first fault, if it has one.
bool family_is_valid(Arena *arena, const Machine *machine, const Family *family);

// The same n and seed always give the same word.
Word family_word(Arena *arena, const Machine *machine, const Family *family, uint64_t n,
                 uint64_t seed);

// The symbol, quoted if a pattern would take it for something else.
const char *pattern_symbol(Arena *arena, const char *symbol);
