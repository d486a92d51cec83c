// What the reference machine does to terms: it substitutes, renames and fills holes, each by
// making a new term. It goes by names alone, and uses nothing that scopes.c has worked out.
#pragma once

#include "companions/destinations/syntax.h"

typedef struct {
  Arena *arena;
  uint64_t effort_left; // in nodes that are looked at
  jmp_buf on_exhaustion;
} Rewriter;

Expr *new_expr(Rewriter *rewriter, LdForm form, Expr *first, Expr *second);
Expr *numbered_expr(Rewriter *rewriter, LdForm form, uint64_t number);
Expr *with_part(Rewriter *rewriter, const Expr *e, size_t part, Expr *replacement);

// Of a closed term, in which a name is thus a definition's.
bool is_closed_value(Rewriter *rewriter, Expr *e);
// u[x := v], for a closed value.
Expr *with_variable_replaced(Rewriter *rewriter, Expr *u, const Binder *x, Expr *v);
// The ampar, with the next names from `fresh` for all the holes that it binds.
Expr *renamed(Rewriter *rewriter, Expr *ampar, uint64_t *fresh);
// With v in the place of +h. It is the same term if it has no such hole.
Expr *with_hole_filled(Rewriter *rewriter, Expr *structure, uint64_t h, Expr *v);
bool has_holes(Rewriter *rewriter, Expr *structure);
