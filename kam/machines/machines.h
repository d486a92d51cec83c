// The abstract machines of this folder, and the Space KAM, listed once.
#pragma once

#include "kam/abstract_machine.h"

// clang-format off
#define MACHINES(X) \
  X(space_kam)     /* Fig. 2: unchaining and eager collection */ \
  X(naive_kam)     /* Fig. 1: neither, and no sharing */ \
  X(plain_kam)     /* Krivine's machine, with shared environments */ \
  X(optimized_kam) /* that, with unchaining */ \
  X(time_kam)      /* Fig. 3: that, with a heap that is never collected */ \
  X(shared_kam)    /* §8: the Space KAM, paying for its sharing */ \
  X(space_lam)     /* Fig. 4: the Space KAM's call-by-value twin */ \
  X(iam)           /* a token that walks the term, with a log and a tape */ \
  X(linear_iam)    /* the same for affine terms, which need no log */ \
  X(type_iam)      /* a token that walks an affine typing derivation */ \
  X(sequence_iam)  /* a token that walks a sequence-type derivation */ \
  X(weak_head)     /* substitution, up to a weak head normal form */ \
  X(normal_order)  /* substitution, up to the normal form */
// clang-format on

#define DECLARE_MACHINE(name) extern const AbstractMachine name;
MACHINES(DECLARE_MACHINE)
