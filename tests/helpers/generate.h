// Seeded random machines, words and terms.
#pragma once

#include "kam/program.h"
#include "support/random.h"
#include "tests/helpers/harness.h"

typedef struct {
  size_t states, tapes, letters, work_symbols;
  size_t outputs; // symbols; 0 for no output tape
  bool guesses;
} MachineSize;

// Binary with one tape for a third of the seeds, and wider for the rest.
MachineSize random_size(Random *random);
// As YAML, so that a failing case can be printed and run by hand.
const char *random_spec(Arena *arena, Random *random, MachineSize size);
Word random_word_for(const Machine *machine, Random *random, size_t length);
// Hints at random closed subterms, with random arities, so that most are wrong.
void add_random_hints(Arena *arena, Random *random, Program *program);
// Closed, with about `size` constructors.
const Term *random_term(TermStore *store, Random *random, size_t size);
