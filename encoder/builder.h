// What the parts of the encoder share. They write combinators as λ text, in which a name that is
// not bound stands for an earlier definition.
#pragma once

#include "encoder/encoder.h"
#include "support/text.h"

typedef struct {
  Arena *scratch;
  Encoding *encoding;
  const Machine *machine;
  // Parts of names, distinct and without underscores: in_0, work_blank, state_even.
  const char **input_labels, **work_labels, **state_labels, **output_labels;
  size_t table_entries;
} Builder;

// Defines the name as the closed term that the text gives, and returns the name.
const char *define(Builder *builder, const char *name, const char *pattern, ...) PRINTF_LIKE(3);
bool is_defined(const Builder *builder, const char *name);
// Fails once the table has grown past its limit.
void count_table_entries(Builder *builder, size_t entries);

// Adds `p * entry` to a sum, for one choice of a rule. A guess among several needs no weight.
void add_summand(Text *sum, const Action *choice, const char *entry);

// The pattern once for each label, with the label in place of "#", and spaces between.
const char *for_labels(Builder *builder, const char *pattern, const char *const *labels,
                       size_t count);
const char **labels_for(Arena *arena, const char *const *names, size_t count);

// combinators.c
void name_term(Builder *builder, const char *prefix, const char *label, const Term *term);
void define_appends(Builder *builder, const char *prefix, const ScottAlphabet *alphabet,
                    const char *const *labels);
// I, fix, the symbols, append, succ, pred, lookup, seek and head.
void define_combinators(Builder *builder);
// `fields` names all of a configuration but its state.
void define_final(Builder *builder, const char *fields);

// stream.c: put, finish and drain.
void define_stream(Builder *builder);
// put_a (λu. put_b (λu. rest))
const char *after_output(Builder *builder, Word output, const char *rest);

// The transition table, as `step`, together with `init` and `final`.
void define_product_table(Builder *builder);  // product_table.c: the paper's, for one tape
void define_decision_table(Builder *builder); // decision_table.c: for all other cases
