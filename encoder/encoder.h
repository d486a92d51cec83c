// Compiles a Turing machine to a term of Λ_det. docs/encoding.md gives every combinator.
#pragma once

#include "kam/program.h"
#include "lambda/definitions.h"
#include "lambda/scott.h"
#include "tm/configuration.h"

// How a configuration holds the input tape.
typedef enum {
  ENCODING_MATHEMATICAL, // the whole input, and the head's position: the paper's
  ENCODING_CURSOR,       // those, and the suffix under the head
  ENCODING_INTRINSIC,    // left part, head and right part, like a work tape
  ENCODING_COUNT,
} EncodingKind;

extern const char *const encoding_names[ENCODING_COUNT];

typedef struct {
  Arena *arena;
  const Machine *machine;
  EncodingKind kind;
  TermStore *store;
  Definitions *definitions;
  const Definitions *names; // of the term's parts: those, or a foreign term's own
  ScottAlphabet input, digits, work, states;
  const Term *term;   // to apply to an input
  const Term *runner; // that, or with output a term that also drains its stream
  Terms takes;        // the branch of the drain that each output symbol selects
  const Term *trans;  // `trans k C` runs from the configuration C, and passes the final one to k
  const Term *step;   // the function that `trans` is the fixed point of; entered once for each C
} Encoding;

Encoding *encode_machine(Arena *arena, const Machine *machine, EncodingKind kind);

// ^ word $, in the input's address space. The word must outlast its use.
const Term *encode_input(const Encoding *encoding, Word word);
const Term *encode_configuration(const Encoding *encoding, const Configuration *configuration);

// The term applied to the word, with `step` watched.
Program encoding_program(const Encoding *encoding, Word word, bool separate_spaces);

// `trans I C`, with `step` watched. Its result for a final C is C itself.
Program one_step_program(const Encoding *encoding, const Configuration *start);

// stream.c: for a machine with output, a term that forces the stream and gives what it ends in.
const Term *drained(const Encoding *encoding, const Term *stream);
const Term *runner_of(const Encoding *encoding);

// How many fields a configuration's tuple has.
size_t tuple_width(const Encoding *encoding);
