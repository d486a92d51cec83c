// Positions in a term, for the machines whose token walks it. The term is a DAG, so its tree of
// positions is unfolded only as far as the token goes.
#pragma once

#include "kam/machines/machines.h"

// The rules of all four interaction machines. "Down" is into the term.
#define TOKEN_RULES(X)                                                                             \
  X(BULLET_1, "bullet_1", false) /* down from an application to its function */                    \
  X(BULLET_2, "bullet_2", false) /* down from an abstraction to its body */                        \
  X(VAR, "var", false)           /* from a variable to its binder, turning up */                   \
  X(BT2, "bt2", false)           /* back from a binder to the variable that asked, turning up */   \
  X(BULLET_3, "bullet_3", false) /* up from a function to its application */                       \
  X(BULLET_4, "bullet_4", false) /* up from a body to its abstraction */                           \
  X(ARG, "arg", false)           /* from a function to its argument, turning down */               \
  X(BT1, "bt1", false)           /* back from an argument to its function, turning down */
enum { TOKEN_RULES(RULE_ENUMERATOR) };

static inline bool rule_goes_up(unsigned rule) {
  return rule == VAR || rule == BT2 || rule == BULLET_3 || rule == BULLET_4;
}

typedef struct Occurrence Occurrence;
struct Occurrence {
  const Term *term;
  Occurrence *parent, *left, *right;
  Occurrence *scope;    // the nearest abstraction above
  Occurrence *variable; // of an affine abstraction, once it is known
  size_t level;         // how many arguments it lies in
};

Occurrence *occurrence_root(Arena *arena, const Term *term);
Occurrence *occurrence_left(Arena *arena, Occurrence *parent); // the function, or the body
Occurrence *occurrence_argument(Arena *arena, Occurrence *application);
Occurrence *occurrence_binder(const Occurrence *variable);

static inline bool is_body(const Occurrence *at) { return at->parent->term->kind == TERM_LAM; }
static inline bool is_argument(const Occurrence *at) { return at->parent->right == at; }

// The subterm, and the context around it with ⟨·⟩ for its hole.
void note_occurrence(const Notation *notation, Text *subterm, Text *context, const Occurrence *at);

// An interaction machine finds only the abstraction that heads the result. If that is open, the
// Space KAM supplies its variables' values.
const Term *located_result(Arena *arena, const Program *program, const Occurrence *at);

// ---- Affine terms: every variable occurs at most once, except that the abstraction which is the
// result is never entered, and may bind as it likes. These fail on any other term.

void require_affine_binder(Arena *arena, TermStore *store, Occurrence *abstraction);
// For what a finished run has not checked with the above.
void require_affine_around(Arena *arena, TermStore *store, const Occurrence *result);
