// The Coq files of a proof. docs/proving.md says what each is for.
#pragma once

#include "encoder/encoder.h"
#include "support/text.h"

typedef struct {
  const char *name, *text;
} ProofFile;

typedef VECTOR(ProofFile) ProofFiles;

// sources.c: those of coq/, which are the same for every machine, in the order that they compile.
ProofFiles general_files(Arena *arena);
// Machine.v, Term.v, Hints.v and Proof.v, likewise. The encoding's `step` must be known.
ProofFiles own_files(Arena *arena, const Encoding *encoding);
// The Makefile and the README of a folder that holds both.
ProofFiles folder_files(Arena *arena);

// Proof.v checks the states in parts of this many, and prints this mark after the start and after
// each part.
size_t states_a_part(const Machine *machine);
#define PROGRESS_MARK "passed"

// term_source.c: Term.v and Hints.v.
void add_term_files(Arena *arena, const Encoding *encoding, ProofFiles *files);
