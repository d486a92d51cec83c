// The combinators of Appendix A, with the corrections that docs/encoding.md lists.
#include "encoder/builder.h"

void name_term(Builder *builder, const char *prefix, const char *label, const Term *term) {
  Encoding *encoding = builder->encoding;
  definitions_add(encoding->definitions, format(encoding->arena, "%s%s", prefix, label), term);
}

static void define_symbols(Builder *builder, const char *prefix, const ScottAlphabet *alphabet,
                           const char *const *labels) {
  for (size_t i = 0; i < alphabet->size; i++)
    name_term(builder, prefix, labels[i], scott_symbol(alphabet, i));
}

// append_a = λk s. k (λx1…xn y. x_a s)
void define_appends(Builder *builder, const char *prefix, const ScottAlphabet *alphabet,
                    const char *const *labels) {
  const char *binders = join(builder->scratch, alphabet->binders, alphabet->size + 1, " ");
  for (size_t i = 0; i < alphabet->size; i++)
    define(builder, format(builder->scratch, "%s%s", prefix, labels[i]), "λk s. k (λ%s. %s s)",
           binders, alphabet->binders[i]);
}

// A number is a string of binary digits, low bit first, with no trailing zero.
static void define_arithmetic(Builder *builder) {
  const char *const *bits = split(builder->scratch, "0 1", " ").items;
  const ScottAlphabet *digits = &builder->encoding->digits;
  name_term(builder, "zero", "", scott_empty(digits));
  name_term(builder, "one", "", scott_prepend(digits, 1, scott_empty(digits)));
  define_appends(builder, "append_", digits, bits);
  define(builder, "succ",
         "fix (λf k n. n (λs f k. append_1 k s)"
         "               (λs f k. f (λz. append_0 k z) s)"
         "               (λf k. k one) f k)");
  define(builder, "pred",
         "fix (λf k n. n (λr f k. f (λz. append_1 k z) r)"
         "               (λr f. r (λv k. append_0 (λz. append_0 k z) v)"
         "                        (λv k. append_1 (λz. append_0 k z) v)"
         "                        (λk. k zero))"
         "               I f k)");
}

// Both count n down while they walk along i. Then `lookup k n i` passes the symbol there to k, and
// `seek k n i` the whole suffix.
static void define_walk(Builder *builder, const char *name, const char *on_arrival) {
  const char *const *labels = builder->input_labels;
  size_t symbols = builder->encoding->input.size;
  define(builder, name,
         "fix (λf k n i. n (λp f k i. i %s I p f k)"
         "                 (λp f k i. i %s I p f k)"
         "                 (λf k i. %s) f k i)",
         for_labels(builder, "M_0", labels, symbols), for_labels(builder, "M_1", labels, symbols),
         on_arrival);
}

static void define_walks(Builder *builder) {
  const char *symbol_cases =
      for_labels(builder, "(λs k. k in_#)", builder->input_labels, builder->encoding->input.size);
  define(builder, "M_0", "λr p f k. append_0 (λu. pred (λv. f k v) u) p r");
  define(builder, "M_1", "λr p f k. append_1 (λu. pred (λv. f k v) u) p r");
  define_walk(builder, "lookup", format(builder->scratch, "i %s I k", symbol_cases));
  define_walk(builder, "seek", "k i");
  define(builder, "head", "λk s. s %s I k", symbol_cases);
}

void define_combinators(Builder *builder) {
  const Encoding *encoding = builder->encoding;
  define(builder, "I", "λx. x");
  define(builder, "true", "λx y. x");
  define(builder, "false", "λx y. y");
  define(builder, "θ", "λx y. y (λz. x x y z)");
  define(builder, "fix", "θ θ");
  define_symbols(builder, "in_", &encoding->input, builder->input_labels);
  define_symbols(builder, "work_", &encoding->work, builder->work_labels);
  define_symbols(builder, "state_", &encoding->states, builder->state_labels);
  name_term(builder, "empty_work", "", scott_empty(&encoding->work));
  define_appends(builder, "append_work_", &encoding->work, builder->work_labels);
  define_arithmetic(builder);
  define_walks(builder);
}

// final = λk C. C (λi n l a r q. q N_1 … N_m k)
void define_final(Builder *builder, const char *fields) {
  define(builder, "final", "λk C. C (λ%s q. q %s (λk. k true) (λk. k false) k)", fields,
         for_labels(builder, "I", builder->state_labels, accept_state(builder->machine)));
}
