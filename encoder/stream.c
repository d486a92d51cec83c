// A machine's output is a lazy Scott stream, which ends in the verdict:
//
//   stream = λo1…on y. o_a (λu. stream)  |  λo1…on y. y verdict
//
// `drain` forces it one cell after another, and keeps nothing. Which of its branches take_a the
// stream selects is all that tmc sees of the output.
#include "encoder/builder.h"

void define_stream(Builder *builder) {
  Encoding *encoding = builder->encoding;
  const Alphabet *output = &builder->machine->output;
  size_t count = output->names.count;
  const char **labels = builder->output_labels =
      labels_for(builder->scratch, output->names.items, count);
  ScottAlphabet alphabet = scott_alphabet(encoding->store, "o", count);
  const char *binders = join(builder->scratch, alphabet.binders, count + 1, " ");
  for (size_t a = 0; a < count; a++) {
    define(builder, format(builder->scratch, "put_%s", labels[a]), "λt %s. %s t", binders,
           alphabet.binders[a]);
    // The binder's name keeps these apart, as terms.
    const char *take = define(builder, format(builder->scratch, "take_%s", labels[a]),
                              "λt%zu d. d t%zu", a + 1, a + 1);
    PUSH(encoding->arena, encoding->takes, definition_named(encoding->definitions, take));
  }
  define(builder, "finish", "λv %s. y v", binders);
  define(builder, "ending", "λresult d. result");
  define(builder, "drain", "fix (λd t. t I %s ending d)",
         for_labels(builder, "take_#", labels, count));
}

const char *after_output(Builder *builder, Word output, const char *rest) {
  Text text = {.arena = builder->scratch};
  for (size_t i = 0; i < output.length; i++)
    text_format(&text, "put_%s (λu. ", builder->output_labels[output.symbols[i]]);
  text_add(&text, rest);
  text_repeat(&text, ")", output.length);
  return text.items;
}

// drain (λu. stream)
const Term *drained(const Encoding *encoding, const Term *stream) {
  TermStore *store = encoding->store;
  return term_app(store, definition_named(encoding->definitions, "drain"),
                  term_lam(store, store_name(store, "u", 1), stream));
}

// λi. drain (λu. M i)
const Term *runner_of(const Encoding *encoding) {
  if (!encoding->machine->has_output) return encoding->term;
  TermStore *store = encoding->store;
  const char *i = store_name(store, "i", 1);
  return term_lam(store, i,
                  drained(encoding, term_app(store, encoding->term, term_var(store, 1, i))));
}
