// Walks over terms that visit a shared node once, and use no C stack.
#pragma once

#include "lambda/term.h"
#include "support/count.h"

// Every distinct node, each after its children. None stays folded.
Terms term_nodes(Arena *arena, const Term *root);

// α-equivalence: equality up to the names of bound variables.
bool terms_equivalent(Arena *arena, const Term *a, const Term *b);
// The one term of the store that stands for all that are α-equivalent to this one.
const Term *term_nameless(TermStore *store, const Term *term);

// The size as a tree, even past 64 bits.
Count term_exact_size(Arena *arena, const Term *term);

// Gives the term that replaces a variable which points out of the root, `depth` binders down.
typedef const Term *Replacer(void *data, const Term *variable, uint32_t depth);
const Term *term_replace_outer(TermStore *store, const Term *root, Replacer *replace, void *data);
