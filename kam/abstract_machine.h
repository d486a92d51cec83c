// The interface of an abstract machine, one transition at a time. run.h drives it, machines/ has
// all but the Space KAM, and docs/abstract-machines.md gives each one's measure of space.
#pragma once

#include "kam/notation.h"
#include "kam/program.h"
#include "kam/space.h"

enum { MAX_RULE_KINDS = 8, MAX_COLUMNS = 5 };

typedef struct {
  const char *name;
  bool is_beta;
} TransitionRule;

// A machine lists its rules once, as X(ENUMERATOR, "name", is_beta).
#define RULE_ENUMERATOR(enumerator, name, is_beta) enumerator,
#define RULE_ENTRY(enumerator, name, is_beta) {name, is_beta},
// Which parts of a Space a machine fills in.
typedef enum {
  MEASURES_CLOSURES_AND_BITS,
  MEASURES_BITS,
  MEASURES_TERM_SIZE, // in `closures`
} Measures;

// What it takes to run a term on a Turing machine. All is zero for a machine that is not one.
typedef struct {
  uint64_t steps, cells, most_cells, states;
  const char *result;
} Footprint;

typedef struct {
  const char *name, *title;
  TransitionRule rules[MAX_RULE_KINDS]; // up to the first without a name
  const char *columns[MAX_COLUMNS];     // of a trace, likewise
  Measures measures;
  bool takes_open_terms, takes_sums, takes_folded;

  // Fails if the term is outside the machine's domain. So may `step` and `result`.
  void *(*start)(Arena *arena, const Program *program);
  bool (*is_final)(const void *state);
  // Takes a state that is not final to the next, and returns the rule that did so.
  unsigned (*step)(void *state);
  // Adds the state's size to `size`.
  void (*measure)(const void *state, Arena *arena, Space *size);
  // Of the run so far; most machines leave this out.
  Footprint (*footprint)(const void *state);
  // The term that is being applied or entered, or NULL. Machines that have no such notion leave
  // this out, and make no visits.
  const Term *(*active_term)(const void *state);
  // The term that a final state stands for.
  const Term *(*result)(void *state);
  // Writes one cell for each column.
  void (*describe)(const void *state, const Notation *notation, Text *cells);
} AbstractMachine;

static inline bool counts_beta(const AbstractMachine *machine) {
  for (size_t rule = 0; rule < MAX_RULE_KINDS; rule++)
    if (machine->rules[rule].is_beta) return true;
  return false;
}
