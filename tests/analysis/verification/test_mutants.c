// Of all one-token changes to the combinators, none that changes a verdict may pass `verify` with
// its default options.
#include "analysis/verification/verification.h"
#include "encoder/decode.h"
#include "tests/helpers/mutants.h"

#include <stdio.h>

static void check_mutants(Arena *arena, const Machine *machine, EncodingKind kind,
                          const char *definitions, size_t usual_stride) {
  const Encoding *encoding = encode_machine(arena, machine, kind);
  Mutants mutants = mutants_of(encoding, definitions);
  size_t harmless = 0, missed = 0;
  for (const Mutant *mutant = mutants.items; mutant < mutants.items + mutants.count;
       mutant += sampling_stride(usual_stride)) {
    Arena *scratch = arena_child(arena);
    Verifier verifier = {scratch,
                         encoding_with_term(encoding, mutant->term),
                         {.max_steps = DEFAULT_MAX_STEPS},
                         10000,
                         true};
    Verification result = verify_machine(verifier, default_max_length(machine));
    if (verification_status(&result) == STATUS_OK) {
      bool is_missed = changes_a_verdict(scratch, encoding, mutant->term);
      if (is_missed) fprintf(stderr, "verify passes this: %s\n", mutant->definition);
      *(is_missed ? &missed : &harmless) += 1;
    }
    arena_free(scratch);
  }
  printf("%zu mutants; %zu of those tried were harmless\n", mutants.count, harmless);
  assert_int_equal(missed, 0);
  assert_true(mutants.count >= 300);
}

TEST(no_harmful_mutant_of_the_papers_combinators_passes) {
  check_mutants(arena, machine_at(arena, "tm-specs/parity.yaml"), ENCODING_MATHEMATICAL,
                PAPERS_COMBINATORS, 2);
}

TEST(no_harmful_mutant_of_the_cursors_combinators_passes) {
  check_mutants(arena, machine_from(arena, THERE_AND_BACK), ENCODING_CURSOR, CURSORS_COMBINATORS,
                3);
}

TEST(the_size_of_the_alphabet_hides_nothing) {
  check_mutants(
      arena,
      machine_from(arena,
                   "input-alphabet: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, a, b, c]\n" THERE_AND_BACK),
      ENCODING_MATHEMATICAL, "pred", 3);
  check_mutants(arena, machine_from(arena, "input-alphabet: [1]\n" THERE_AND_BACK),
                ENCODING_MATHEMATICAL, "succ pred", 3);
}

TEST_MAIN(RUN(no_harmful_mutant_of_the_papers_combinators_passes),
          RUN(no_harmful_mutant_of_the_cursors_combinators_passes),
          RUN(the_size_of_the_alphabet_hides_nothing))
