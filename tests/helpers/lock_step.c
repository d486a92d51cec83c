#include "tests/helpers/lock_step.h"

#include "tests/helpers/harness.h"

void assert_passes_in_lock_step(Arena *arena, const Machine *machine, uint64_t seed,
                                CheckOptions options, uint64_t lock_steps) {
  Arena *scratch = arena_child(arena);
  const Encoding *encoding = encode_machine(scratch, machine, seed % ENCODING_COUNT);
  Verification result =
      verify_machine((Verifier){scratch, encoding, options, lock_steps, false}, 2);
  assert_int_equal(result.mismatch.kind, FOUND_AGREEMENT);
  assert_true(result.table.entries > 0);
  arena_free(scratch);
}
