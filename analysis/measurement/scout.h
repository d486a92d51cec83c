// Runs a family on the simulator alone, which goes far past the λ side. It counts steps and not
// seconds, so the same options always scout the same words.
#pragma once

#include "kam/figures.h"
#include "tm/machine.h"

#define DEFAULT_SCOUT_STEPS 200000000

// The family's word of that size, with its last symbol repeated `padding` more times.
typedef struct {
  uint64_t size, padding, length, cells;
} Probe;

// The words that were tried from one power of two, exclusive, to the next.
typedef struct {
  uint64_t size, length; // that power, and the length of its word
  uint64_t words;
  bool has_residues; // or else only the power and a prime were tried
  Probe worst;
} Stage;

typedef struct {
  const char *name, *pattern;
  uint64_t seed, steps, words;
  VECTOR(Stage) stages;
  Probe cut_short;         // the most cells so far in a stage that the budget ended
  Probe worst;             // of all
  const char *worst_word;  // in quotes, and abbreviated
  const char *no_evidence; // why these words say nothing about space, or NULL
} Scouting;

typedef VECTOR(Scouting) Scoutings;

typedef struct {
  const Machine *machine;
  uint64_t seed, budget; // in steps, for one family
  Pulse pulse;           // counts them as visits
} Scout;

Scouting scout_family(Arena *arena, const Scout *scout, const Family *family);
// One word, for as far as the budget goes.
Probe scout_word(Arena *arena, const Scout *scout, const Family *family, uint64_t size);

#define NEVER_READ "the long words are not read even halfway"
