#include "lambda/scott.h"

#include "lambda/folded.h"
#include "support/text.h"

enum { WIDEST_UNFOLDED = 32 };

ScottAlphabet scott_alphabet(TermStore *store, const char *prefix, size_t size) {
  ScottAlphabet alphabet = {store, size, NEW_ARRAY(store->arena, const char *, size + 1),
                            size > WIDEST_UNFOLDED ? NEW_ARRAY(store->arena, const Term *, size)
                                                   : NULL};
  for (size_t i = 0; i <= size; i++) {
    const char *name = i < size ? format(store->arena, "%s%zu", prefix, i + 1) : "y";
    alphabet.binders[i] = store_name(store, name, strlen(name));
  }
  return alphabet;
}

static const Term *choose(const ScottAlphabet *alphabet, size_t binders, size_t choice,
                          const Term *field) {
  TermStore *store = alphabet->store;
  const Term *term = term_var(store, (uint32_t)(binders - 1 - choice), alphabet->binders[choice]);
  if (field) term = term_app(store, term, field);
  while (binders) term = term_lam(store, alphabet->binders[--binders], term);
  return term;
}

const Term *scott_symbol(const ScottAlphabet *alphabet, size_t symbol) {
  const Term **folded = alphabet->folded_symbols;
  if (!folded) return choose(alphabet, alphabet->size, symbol, NULL);
  return folded[symbol] ? folded[symbol] : (folded[symbol] = folded_symbol(alphabet, symbol));
}

const Term *scott_empty(const ScottAlphabet *alphabet) {
  return choose(alphabet, alphabet->size + 1, alphabet->size, NULL);
}

const Term *scott_prepend(const ScottAlphabet *alphabet, size_t symbol, const Term *closed_tail) {
  return choose(alphabet, alphabet->size + 1, symbol, closed_tail);
}

ScottCase scott_case(const Term *term) {
  const Folded *folded = as_folded(term);
  if (folded && !folded->text && !folded->taken)
    return (ScottCase){folded->alphabet.size, folded->index, NULL};
  size_t binders;
  const Term *body = term_under_binders(term, &binders);
  const Term *head = body->kind == TERM_APP ? body->function : body;
  if (head->kind != TERM_VAR || head->reach > binders) return (ScottCase){0};
  return (ScottCase){binders, binders - head->reach, head == body ? NULL : body->argument};
}
