// `verify` must catch terms that are wrong on purpose.
#include "analysis/verification/verification.h"
#include "encoder/decode.h"
#include "lambda/print.h"
#include "tests/helpers/generate.h"
#include "tests/helpers/lock_step.h"

static const char *replaced(Arena *arena, const char *text, const char *old, const char *new) {
  const char *at = strstr(text, old);
  assert_non_null(at);
  return format(arena, "%.*s%s%s", (int)(at - text), text, new, at + strlen(old));
}

static const char *named_term(Arena *arena, const char *spec) {
  const Encoding *encoding =
      encode_machine(arena, machine_from(arena, spec), ENCODING_MATHEMATICAL);
  Text text = {.arena = arena};
  term_print_named(&text, encoding->term, encoding->definitions);
  return text.items;
}

static Verification verify_term(Arena *arena, const char *spec, const char *term,
                                size_t max_length) {
  const Encoding *encoding =
      encode_machine(arena, machine_from(arena, spec), ENCODING_MATHEMATICAL);
  encoding = encoding_with_term(encoding, term_from(encoding->store, term));
  return verify_machine((Verifier){arena, encoding, {.max_steps = 1000}, 1000, true}, max_length);
}

static const char *golden(Arena *arena, const char *name) {
  return source_read(arena, format(arena, "tests/golden/%s.yaml", name), NOWHERE)->text;
}

TEST(the_right_term_passes_in_lock_step) {
  const char *spec = golden(arena, "zeros-then-ones");
  Verification result = verify_term(arena, spec, named_term(arena, spec), 4);
  assert_int_equal(verification_status(&result), STATUS_OK);
  assert_true(result.lock_step);
  assert_int_equal(result.words, 31);
  assert_int_equal(result.table.entries, 4 * 3 * 9);
}

TEST(a_wrong_tape_is_caught_though_every_verdict_is_right) {
  const char *spec = golden(arena, "parity");
  const char *scribbler = replaced(arena, spec, "next: even}", "next: even, write: 1}");
  Verification result = verify_term(arena, spec, named_term(arena, scribbler), 4);
  assert_int_equal(result.mismatch.kind, FOUND_MISMATCH);
  assert_int_equal(result.mismatch.word.length, 2);
  assert_int_equal(result.mismatch.step, 3);
  assert_int_equal(result.mismatch.rule->place.line, 10);
  assert_string_equal(result.mismatch.simulator,
                      "state even; input ^ 1 1 [$] (position 3); work [_]");
  assert_string_equal(result.mismatch.term, "state even; input ^ 1 1 [$] (position 3); work [1]");
}

TEST(a_rule_that_no_word_reaches_is_checked) {
  const char *spec =
      "start: a\nstates:\n  a: [{next: accept}]\n  b: [{work: 1, write: 0, work-head: left}]";
  Verification result =
      verify_term(arena, spec, named_term(arena, replaced(arena, spec, "write: 0", "write: _")), 3);
  assert_int_equal(result.mismatch.kind, FOUND_MISMATCH);
  assert_true(result.mismatch.is_synthetic);
  assert_int_equal(result.mismatch.rule->place.line, 4);
}

TEST(every_wrong_combinator_is_caught) {
  const char *const faults[][2] = {
      {"f (λz. append_0 k z) s", "f (λz. append_1 k z) s"},               // succ's carry
      {"append_0 (λz. append_0 k z) v", "append_0 (λz. append_1 k z) v"}, // the paper's own pred
      {"λs k. k in_0", "λs k. k in_1"},                                   // lookup
      {"(λk. k true) (λk. k false)", "(λk. k false) (λk. k true)"},       // final
      {"work_blank f state_zeros", "work_0 f state_zeros"},               // init
      {"R_0_0_increment R_1_0_increment", "R_1_0_increment R_0_0_increment"}, // one neighbour
      {")) empty_work;", ")) (λw1 w2 w3 y. w1 empty_work);"},                 // the end of the tape
  };
  const char *spec = golden(arena, "zeros-then-ones"), *term = named_term(arena, spec);
  for (size_t i = 0; i < LENGTH(faults); i++) {
    Verification result =
        verify_term(arena, spec, replaced(arena, term, faults[i][0], faults[i][1]), 4);
    assert_int_equal(verification_status(&result), STATUS_CHECK_FAILED);
  }
}

TEST(an_opaque_term_is_compared_by_verdict) {
  const char *always = "start: a\nstates: {a: [{next: accept}]}";
  Verification result = verify_term(arena, always, "\\i x y. x", 3);
  assert_false(result.lock_step);
  assert_int_equal(verification_status(&result), STATUS_OK);
  result = verify_term(arena, golden(arena, "parity"), "\\i x y. x", 3);
  assert_int_equal(result.mismatch.kind, FOUND_MISMATCH);
  assert_int_equal(result.mismatch.word.length, 1);
  result = verify_term(arena, always, "\\i. (\\x. x x) (\\x. x x)", 3);
  assert_int_equal(verification_status(&result), STATUS_LIMIT);
}

TEST(random_machines_never_mismatch) {
  for (uint64_t seed = 0; seed < 40; seed++) {
    Random random = {seed};
    const Machine *machine = machine_from(arena, random_spec(arena, &random, random_size(&random)));
    assert_passes_in_lock_step(arena, machine, seed, (CheckOptions){.max_steps = 300}, 300);
  }
}

TEST_MAIN(RUN(the_right_term_passes_in_lock_step),
          RUN(a_wrong_tape_is_caught_though_every_verdict_is_right),
          RUN(a_rule_that_no_word_reaches_is_checked), RUN(every_wrong_combinator_is_caught),
          RUN(an_opaque_term_is_compared_by_verdict), RUN(random_machines_never_mismatch))
