// The linear type IAM, on the derivation of ⊢ t : ⋆ in affine types, where A ::= ⋆ | A → A. Its
// rules are those of sequence_iam.c with the indices left out: each sequence has at most one type.
#include "kam/machines/sequence_iam.h"

static void *start(Arena *arena, const Program *program) {
  return typed_token_start(arena, program, true);
}

const AbstractMachine type_iam = {
    .name = "type-iam", .title = "type IAM", .start = start, TYPED_TOKEN};
