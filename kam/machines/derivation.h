// The derivation of ⊢ t : ⋆ in sequence types, where A ::= ⋆ | [A1,…,An] → A:
//
//                    Γ, x:S ⊢ t : A                        Γ ⊢ t : [A1,…,An] → A    Δi ⊢ u : Ai
//   x:[A] ⊢ x : A    ────────────────     ⊢ λx.t : ⋆       ─────────────────────────────────────
//                    Γ ⊢ λx.t : S → A                               Γ ⊎ Δi ⊢ t u : A
//
// A closed term has one exactly if it has a weak head normal form. For an affine term no sequence
// is longer than one, and this is its affine typing.
#pragma once

#include "kam/machines/occurrence.h"

typedef struct Judgement Judgement;
struct Judgement {
  Occurrence *at;
  Judgement *conclusion; // that this is a premise of
  Judgement *premise;    // for the function, or the body
  Judgement *binder;     // of a variable
  // Of an application, the premises for its argument. Of an abstraction, its variable's axioms.
  VECTOR(Judgement *) sequence;
  size_t index; // in such a sequence, for an argument's premise
  size_t axiom; // likewise, for a variable
  // The type: NULL is ⋆, and an application is (its sequence's types) → (its type).
  const Judgement *type;
};

typedef struct {
  Judgement *root;
  size_t size;
} Derivation;

// Fails if there is none within the limit, or if an affine one is asked for and there is none.
Derivation derive(Arena *arena, const Program *program, bool affine);
