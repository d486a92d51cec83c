// Terms that are wrong on purpose, in one token of a combinator.
#pragma once

#include "encoder/encoder.h"
#include "tests/helpers/harness.h"

#define PAPERS_COMBINATORS "θ zero one append_0 append_1 succ pred M_0 M_1 lookup"
#define CURSORS_COMBINATORS "succ pred seek head skip advance retreat"

// A machine that needs them all: the parity of the 1s, counted on the way back.
#define THERE_AND_BACK                                                                             \
  "start: out\nstates:\n  out: [{input-head: right}, {next: even}]\n"                              \
  "  even: [{input: 1, input-head: left, next: odd}, {input-head: left}, {next: accept}]\n"        \
  "  odd: [{input: 1, input-head: left, next: even}, {input-head: left}]\n"

typedef struct {
  const char *definition; // as changed
  const Term *term;
} Mutant;

typedef VECTOR(Mutant) Mutants;

// Every closed term that comes of deleting one name in one of those definitions, or of putting
// another in its place: one from the same line, or a constant. Each is given once, up to α.
Mutants mutants_of(const Encoding *encoding, const char *definitions);

// Whether the term fails to give the machine's verdict on some seeded word of up to 300 symbols.
bool changes_a_verdict(Arena *arena, const Encoding *encoding, const Term *term);
