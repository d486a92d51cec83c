// From operands and options to λ-terms, for `eval`, `trace`, `taylor` and `compile`.
#pragma once

#include "kam/run.h"
#include "lambda/parse.h"
#include "tm/machine.h"
#include "tmc/cli/options.h"

#define TERM_OPTIONS (TAKES(EXPRESSION) | TAKES(ARG) | TAKES(SYNTAX))
#define STRING_OPTIONS (TAKES(INPUT) | TAKES(INPUT_ALPHABET))

// --syntax, or blc8 for a file with that extension.
Syntax chosen_syntax(const Invocation *invocation);
// From -e, --term, or the first operand.
const Source *term_source(const Invocation *invocation);
// In the chosen syntax. If it is not written so, a note says which syntax would read it.
const Term *read_term(const Invocation *invocation, TermStore *store, const Source *source,
                      ParseOptions options);

// A machine with nothing but an input alphabet: that of --input-alphabet, or 0 and 1.
Machine *reader_of_words(const Invocation *invocation, const Source *source);

// Reads the source, or the range in `options`, in the syntax that --syntax names, and applies the
// term to --arg or --input. The store is new, and lies in `arena`.
Program load_program(const Invocation *invocation, Arena *arena, const Source *source,
                     ParseOptions options);

// --max-steps, or a default that ends a looping term on that machine within seconds.
uint64_t transition_limit(const Invocation *invocation, const AbstractMachine *machine);
