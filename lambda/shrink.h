// A βη-equal term with a short code in binary λ-calculus. The sizes that tromp/AIT publishes are
// taken after such a search, and this one has the same breadth, so that it finds the same.
#pragma once

#include "lambda/term.h"

const Term *term_shrink(TermStore *store, const Term *term);
