// What the names of states mean, in the formats where nothing else gives a verdict.
#include "tests/helpers/harness.h"
#include "tm/load.h"
#include "tm/simulator.h"

static const char *verdict_on(Arena *arena, const char *text, const char *word) {
  LoadOptions options = {0};
  PUSH(arena, options.words, word);
  const Machine *machine = machine_load(arena, source_from_string(arena, "file", text), options);
  Simulator *simulator = simulator_new(arena, machine, word_from(machine, word));
  simulator_run(simulator, 100);
  return verdict_name(simulator_verdict(simulator));
}

static void assert_verdict_in(Arena *arena, const char *name, const char *verdict) {
  const char *const texts[] = {
      format(arena, "0 a a r %s\n0 b b r Y", name),
      format(arena, "{blank: _, start state: go, table: {go: {a: {R: %s}}, %s: , Y: }}", name,
             name),
      format(arena, "#! end %s Y #! start go\ngo a a R %s", name, name)};
  for (size_t i = 0; i < LENGTH(texts); i++)
    assert_string_equal(format(arena, "%s %s", name, verdict_on(arena, texts[i], "a")),
                        format(arena, "%s %s", name, verdict));
}

TEST(a_name_that_says_reject_rejects) {
  EACH (name, split(arena,
                    "q_reject qr halt-reject no REJECT qReject qrej rejected halt_no qN N reject2 "
                    "reject_odd not-accepted notAccept fail q_error rejeita rechazo",
                    " "))
    assert_verdict_in(arena, *name, "reject");
}

TEST(other_names_accept_as_halting_does) {
  EACH (name, split(arena, "halt done r2 R no_carry q5 right north qa accept qAccept", " "))
    assert_verdict_in(arena, *name, "accept");
}

TEST(an_accepting_name_leaves_the_other_states_to_reject) {
  assert_string_equal(verdict_on(arena, "0 a a r q_accept", "b"), "reject");
  assert_string_equal(verdict_on(arena, "0 a a r qa\n0 b b r qr", "c"), "reject");
  assert_string_equal(verdict_on(arena, "0 a a r qa", "c"), "accept");
}

TEST(a_verdict_outlasts_the_states_that_tidy_up) {
  const char *text =
      "0 a a r accept\n0 b b r reject\naccept * Y r halt\nreject * N r wipe\nwipe * _ * halt";
  assert_string_equal(verdict_on(arena, text, "a"), "accept");
  assert_string_equal(verdict_on(arena, text, "b"), "reject");
}

TEST(a_doubtful_name_accepts_with_a_warning) {
  const char *const texts[] = {"0 a a r halt-False", "0 a a r qr\nqr a a r qr",
                               "init: s\naccept: qReject\ns,a\nqReject,a,>"};
  for (size_t i = 0; i < LENGTH(texts); i++) {
    diagnostics_clear(arena_context(arena));
    assert_string_equal(verdict_on(arena, texts[i], "a"), "accept");
    assert_non_null(strstr(arena_context(arena)->diagnostics->message, "whatever its name says"));
  }
}

TEST_MAIN(RUN(a_name_that_says_reject_rejects), RUN(other_names_accept_as_halting_does),
          RUN(an_accepting_name_leaves_the_other_states_to_reject),
          RUN(a_verdict_outlasts_the_states_that_tidy_up),
          RUN(a_doubtful_name_accepts_with_a_warning))
