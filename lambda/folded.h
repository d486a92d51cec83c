// Scott values that would be large as nodes: a symbol of a wide alphabet, which has a node for each
// binder, and a long string. Each is one closed abstraction, with its true size and no body until
// term_unfold makes that. So a run pays only for what it looks into.
#pragma once

#include "lambda/scott.h"

// A string of at least two symbols. All but its ends lie in an array, which is not copied.
typedef struct {
  size_t length;
  uint16_t first, last;
  const uint16_t *middle;
} ScottText;

static inline uint16_t text_symbol(const ScottText *text, size_t position) {
  return position - 1 < text->length - 2 ? text->middle[position - 1]
         : position                      ? text->last
                                         : text->first;
}

typedef struct {
  Term term;
  ScottAlphabet alphabet;
  const ScottText *text; // NULL for a symbol
  size_t index;          // the symbol, or where in the text this suffix starts
  uint32_t taken;        // of a symbol's binders
  uint32_t free_words[2];
} Folded;

const Term *folded_symbol(const ScottAlphabet *alphabet, size_t symbol);
const Term *folded_suffix(const ScottAlphabet *alphabet, const ScottText *text, size_t position,
                          AddressSpace space);

// NULL unless the term was made folded. It may have been unfolded since.
static inline const Folded *as_folded(const Term *term) {
  return term->is_foldable ? (const Folded *)term : NULL;
}

static inline bool is_folded_symbol(const Term *term) {
  return term_is_folded(term) && !as_folded(term)->text;
}

// The body of a folded symbol, at no lasting cost: unless it is the variable, it is a temporary
// term in `room`, and folded too.
const Term *symbol_body(const Term *symbol, Folded *room);

static inline bool term_is_temporary(const Term *term) {
  return term->is_foldable && as_folded(term)->taken;
}

// The term itself, or a lasting one for a temporary one.
const Term *term_lasting(const Term *term);
