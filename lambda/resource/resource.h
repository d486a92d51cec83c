// The resource λ-calculus, where an argument is a bag whose terms are each used exactly once:
//
//   t ::= x | λx.t | t [u1, …, un] | c0
//
// Terms are hash-consed up to α and the order within bags, so equal terms are the same pointer.
// Their size is limited, which bounds every recursion over them.
#pragma once

#include "lambda/term.h"
#include "support/rational.h"
#include "support/source.h"
#include "support/text.h"

typedef struct Resource Resource;
typedef VECTOR(const Resource *) Bag;

struct Resource {
  TermKind kind;         // TERM_VAR, TERM_LAM, TERM_APP or TERM_CONSTANT
  uint32_t index;        // of a variable
  size_t id, size;       // the size is that of Definition 5.1
  const Resource *inner; // the body, or the function
  Bag bag;               // in order of id
};

typedef struct {
  Arena *arena;
  Rationals *rationals;
  Map interned, normal_forms;
  uint64_t effort;
} Resources;

Resources *resources_new(Arena *arena);
// Deciding a coefficient is NP-complete, so all work on these terms counts against one limit.
void resources_spend(Resources *resources);

const Resource *resource_var(Resources *resources, uint32_t index);
const Resource *resource_constant(Resources *resources);
const Resource *resource_lam(Resources *resources, const Resource *body);
const Resource *resource_app(Resources *resources, const Resource *function, Bag bag);

// How often the term at this position of a bag repeats from there.
size_t bag_run(Bag bag, size_t position);

// syntax.c. Binders print as x, y, z, … by their depth.
const Resource *resource_parse(Resources *resources, const Source *source);
const char *resource_text(Arena *arena, const Resource *term);

// normal_form.c: NF(t) of §3.3, a linear combination.
typedef struct {
  const Resource *term;
  mpq_ptr coefficient;
} Summand;

typedef VECTOR(Summand) Combination;
Combination resource_normal_form(Resources *resources, const Resource *term);

// taylor.c. By Lemma 4.4, t has the coefficient w(t, M) / m(t) in the Taylor expansion of M.
mpq_ptr resource_multiplicity(Resources *resources, const Resource *term);
mpq_ptr resource_weight(Resources *resources, const Resource *term, const Term *algebraic);
// The right side of Corollary 5.9: that coefficient, times the one of c0 in NF(t).
mpq_ptr resource_contribution(Resources *resources, const Resource *term, const Term *algebraic);
