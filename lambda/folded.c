#include "lambda/folded.h"

static const Term *keep(Folded folded) {
  folded.term.kind = TERM_LAM;
  folded.term.is_foldable = true;
  folded.term.features = HAS_FOLDED;
  folded.term.name = folded.alphabet.binders[0];
  return arena_copy(folded.alphabet.store->arena, &folded, 1, sizeof folded);
}

const Term *folded_symbol(const ScottAlphabet *alphabet, size_t symbol) {
  return keep((Folded){{.size = alphabet->size + 1}, *alphabet, .index = symbol});
}

// A cell has a binder for each symbol and one for ε, an application, and a variable.
const Term *folded_suffix(const ScottAlphabet *alphabet, const ScottText *text, size_t position,
                          AddressSpace space) {
  uint64_t size = (text->length - position) * (alphabet->size + 3) + alphabet->size + 2;
  return keep(
      (Folded){{.space = (uint8_t)space, .size = size}, *alphabet, text, .index = position});
}

// The symbol under its first binders, as ordinary nodes.
static const Term *symbol_under(const Folded *symbol, size_t taken) {
  const ScottAlphabet *alphabet = &symbol->alphabet;
  const Term *term = term_var(alphabet->store, (uint32_t)(alphabet->size - 1 - symbol->index),
                              alphabet->binders[symbol->index]);
  for (size_t binder = alphabet->size; binder-- > taken;)
    term = term_lam(alphabet->store, alphabet->binders[binder], term);
  return term;
}

static const Term *suffix_body(const Folded *suffix) {
  const ScottAlphabet *alphabet = &suffix->alphabet;
  if (suffix->index == suffix->text->length) return scott_empty(alphabet)->body;
  const Term *tail = folded_suffix(alphabet, suffix->text, suffix->index + 1, suffix->term.space);
  return scott_prepend(alphabet, text_symbol(suffix->text, suffix->index), tail)->body;
}

void unfold_body(const Term *term) {
  const Folded *folded = (const Folded *)term;
  TermStore *store = folded->alphabet.store, usual = *store;
  store->space = term->space;
  store->unshared = folded->text != NULL; // the suffixes of one text all differ
  ((Term *)term)->body =
      folded->text ? suffix_body(folded) : symbol_under(folded, folded->taken + 1);
  store->space = usual.space;
  store->unshared = usual.unshared;
}

const Term *symbol_body(const Term *symbol, Folded *room) {
  *room = *(const Folded *)symbol;
  if (++room->taken == room->alphabet.size) return symbol_under(room, room->taken);
  bool is_bound = room->taken > room->index;
  room->term.size--;
  room->term.name = room->alphabet.binders[room->taken];
  room->term.reach = is_bound ? room->taken - (uint32_t)room->index : 0;
  room->free_words[0] = is_bound;
  room->free_words[1] = room->term.reach - is_bound;
  room->term.free = (const FreeSet *)room->free_words;
  return &room->term;
}

const Term *term_lasting(const Term *term) {
  return term_is_temporary(term) ? symbol_under(as_folded(term), as_folded(term)->taken) : term;
}
