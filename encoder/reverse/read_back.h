// From the tapes of a machine that runs a term, between two transitions, to the Space KAM's state.
#pragma once

#include "encoder/reverse/tape_machine.h"
#include "tm/configuration.h"

typedef struct {
  Arena *arena;
  const Subterms *subterms;
  const Program *program;
  Terms suffixes; // of the input, by position; the last is ε
  SpaceKam *state;

  // A deep stack is not read again where its cells are still the same.
  VECTOR(Symbol) stack_cells;
  VECTOR(size_t) entry_ends;
  size_t entries_kept; // by the latest reading

  Closures children;
  VECTOR(struct Unclosed) unclosed;
} TapeReader;

// The suffixes are none if the input is not on the input tape.
TapeReader tape_reader(Arena *arena, const Subterms *subterms, const Program *program,
                       Terms suffixes);
// Returns whether the tapes hold a state at all.
bool read_back(TapeReader *reader, const Configuration *configuration);
