// A machine's whole state between two steps. Both sides produce these, for `verify` to compare.
#pragma once

#include "tm/machine.h"

// The cells that the head has visited, from left to right.
typedef struct {
  Symbol *cells;
  size_t length, head;
} TapeContents;

typedef struct {
  Word word;
  size_t input_position; // 0 is the left marker
  TapeContents *tapes;
  size_t state;
} Configuration;

bool words_equal(Word a, Word b);
bool configurations_equal(const Machine *machine, const Configuration *a, const Configuration *b);

Symbol input_symbol_at(const Machine *machine, Word word, size_t position);

// The cells near the head, which is in brackets: "^ 0 [1] 1 $".
const char *input_text(Arena *arena, const Machine *machine, const Configuration *configuration);
const char *tape_text(Arena *arena, const Machine *machine, const TapeContents *tape);
// All of it, on one line.
const char *configuration_text(Arena *arena, const Machine *machine,
                               const Configuration *configuration);
