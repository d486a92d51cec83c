// Words beyond those that can all be tried. They are seeded, so a check is the same every time.
#pragma once

#include "support/random.h"
#include "tm/word.h"

// The words' symbols are indices into `letters`, whatever machine they came from.
typedef struct {
  Arena *arena;
  Strings letters;
  Random random;
  Words words;
} LongWords;

// Its examples and its own input; and its families, or else simple patterns, with near misses.
void add_machine_words(LongWords *all, const Machine *machine);
// The word with each symbol repeated, and the word repeated, with near misses.
void add_pumped_words(LongWords *all, Word word);
void add_random_words(LongWords *all);
// Those above that length, each once, shortest first.
Words longer_than(LongWords *all, size_t length);
