// Scott encodings. Over n symbols, numbered from 0:
//
//   ⌈a⌉ = λx1…xn. xa        a·s = λx1…xn y. xa s        ε = λx1…xn y. y
#pragma once

#include "lambda/term.h"

typedef struct {
  TermStore *store;
  size_t size;
  const char **binders;        // the symbols' binders, and then y
  const Term **folded_symbols; // of a wide alphabet, as they are made; otherwise NULL
} ScottAlphabet;

// The binders are the prefix and a number. Alphabets with different prefixes share no terms.
ScottAlphabet scott_alphabet(TermStore *store, const char *prefix, size_t size);

const Term *scott_symbol(const ScottAlphabet *alphabet, size_t symbol);
const Term *scott_empty(const ScottAlphabet *alphabet);
const Term *scott_prepend(const ScottAlphabet *alphabet, size_t symbol, const Term *closed_tail);

// Recognises λx1…xn. xi and λx1…xn. xi t, with i counted from 0. Otherwise `binders` is 0.
typedef struct {
  size_t binders, choice;
  const Term *field; // t, or NULL
} ScottCase;

ScottCase scott_case(const Term *term);
