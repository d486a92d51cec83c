// λ-terms, as an immutable hash-consed DAG with de Bruijn indices.
//
// Names are kept for printing and take part in sharing, so a user sees their own names and the
// encoder can tell two equal strings of different alphabets apart. They never affect a run.
#pragma once

#include "support/map.h"
#include "support/vector.h"

typedef enum {
  TERM_VAR,  // a bound variable
  TERM_LAM,  // λname. body
  TERM_APP,  // function argument
  TERM_FREE, // a name that nothing binds
  // The algebraic λ-calculus adds:
  TERM_CONSTANT, // c0
  TERM_SCALE,    // name * body, where the name is a rational in lowest terms
  TERM_SUM,      // left + right
  TERM_ZERO,
} TermKind;

// Pointers into the program and into its input have separate widths (§6 of the paper).
typedef enum { SPACE_PROGRAM, SPACE_INPUT, SPACE_COUNT } AddressSpace;

// What occurs somewhere in a term.
enum {
  HAS_FREE_NAME = 1,
  HAS_COMPUTED_ARGUMENT = 2, // an argument that is not a value, which Λ_det forbids
  HAS_REDEX = 4,
  HAS_CONSTANT = 8,
  HAS_COMBINATION = 16, // a scalar, a sum or 0
  HAS_FOLDED = 32,      // see folded.h
};

// The indices that point out of a term, in increasing order.
typedef struct {
  uint32_t count;
  uint32_t index[];
} FreeSet;

typedef struct Term Term;
struct Term {
  uint8_t kind, space, features;
  bool is_foldable;
  uint32_t reach; // how many enclosing binders the term needs; for a variable, its index + 1
  uint64_t size;  // constructors, as a tree; sticks at UINT64_MAX
  union {
    const Term *left, *function, *body;
  };
  union {
    const Term *right, *argument;
    const char *name;
  };
  const FreeSet *free; // see free.h
};

typedef VECTOR(const Term *) Terms;

typedef struct {
  Arena *arena;
  AddressSpace space; // of the terms built from now on
  bool unshared;      // skips the table, for long terms that are known not to repeat themselves
  const Term **table;
  uint32_t *hashes; // beside the table, so that a search touches no other term
  size_t count, capacity;
  Map names, free_sets;
} TermStore;

TermStore *store_new(Arena *arena);
// Constructors take names that came from here, and compare them by address.
const char *store_name(TermStore *store, const char *name, size_t length);

const Term *term_var(TermStore *store, uint32_t index, const char *name);
const Term *term_lam(TermStore *store, const char *name, const Term *body);
const Term *term_app(TermStore *store, const Term *function, const Term *argument);
const Term *term_free_name(TermStore *store, const char *name);
const Term *term_constant(TermStore *store);
const Term *term_scale(TermStore *store, const char *scalar, const Term *body);
const Term *term_sum(TermStore *store, const Term *left, const Term *right);
const Term *term_zero(TermStore *store);
// A node like `model`, over other children.
const Term *term_rebuild(TermStore *store, const Term *model, const Term *left, const Term *right);

static inline bool term_is_folded(const Term *term) {
  return term->kind == TERM_LAM && !term->body;
}
static inline bool term_has_children(const Term *term) {
  return term->left || term->kind == TERM_LAM;
}

// Whatever looks inside a closed abstraction calls this first, or has it from term_nodes.
void unfold_body(const Term *term);
static inline const Term *term_unfold(const Term *term) {
  if (term_is_folded(term)) unfold_body(term);
  return term;
}

static inline uint32_t term_index(const Term *variable) { return variable->reach - 1; }
static inline const Term *term_right_child(const Term *term) {
  return term->kind == TERM_APP || term->kind == TERM_SUM ? term->right : NULL;
}
static inline bool term_is_closed(const Term *term) {
  return !term->reach && !(term->features & HAS_FREE_NAME);
}
static inline bool term_is_combination(const Term *term) { return term->kind >= TERM_SCALE; }
static inline bool term_is_algebraic(const Term *term) {
  return term->features & (HAS_CONSTANT | HAS_COMBINATION);
}
static inline bool term_is_normal(const Term *term) { return !(term->features & HAS_REDEX); }
static inline bool term_is_deterministic(const Term *term) {
  return !(term->features & HAS_COMPUTED_ARGUMENT);
}

// Under all leading abstractions, which are counted into `binders`.
const Term *term_under_binders(const Term *term, size_t *binders);
// Under all applications on the left, which are counted into `arguments`.
const Term *term_head(const Term *term, size_t *arguments);
