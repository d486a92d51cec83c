#include "analysis/measurement/profile.h"
#include "tests/helpers/generate.h"
#include "tm/family.h"
#include "tm/fingerprint.h"
#include "tm/word.h"

#include <glob.h>

static const char *word_of(Arena *arena, const char *pattern, uint64_t n) {
  const Machine *machine =
      machine_from(arena, "input-alphabet: [0, 1, n, '(', é]\nstart: a\nstates: {a: []}");
  return word_text(
      arena, machine,
      family_word(arena, machine, &(Family){"f", pattern, {machine->source, 1, 1}}, n, 1));
}

static void expand_pattern(Arena *arena, const char *pattern) { word_of(arena, pattern, 3); }

TEST(patterns_give_their_words) {
  assert_string_equal(word_of(arena, "0^n1^n n", 3), "000111n");
  assert_string_equal(word_of(arena, "(01)^(n/2) é^(2n-7) '('^2 1^(n-9)", 5), "0101ééé((");
  assert_string_equal(word_of(arena, "{w: 0 1^2} n {reverse w} {w}^2", 0), "011n110011011");
  assert_string_equal(word_of(arena, "[01]^n", 24),
                      "101001111110101101000100"); // stored results rely on this
  assert_refused(expand_pattern, "0^n 2", STATUS_BAD_INPUT,
                 "1:5: error: in this pattern: the symbol '2'");
  assert_refused(expand_pattern, "(0", STATUS_BAD_INPUT, "expected ')'");
  assert_refused(expand_pattern, "0^2n", STATUS_BAD_INPUT, "needs parentheses");
  assert_refused(expand_pattern, "{w: {w}}", STATUS_BAD_INPUT, "nothing before this is named 'w'");
  assert_refused(expand_pattern, "(0^9999999)^9999999", STATUS_LIMIT, "word length limit");
}

TEST(fingerprints_follow_behaviour_alone) {
  const char *hash = machine_fingerprint(arena, machine_at(arena, "tests/golden/parity.yaml"));
  assert_string_equal(hash, "3d2bb1f8785004a8"); // stored results rely on this
  assert_string_equal(hash, machine_fingerprint(arena, machine_at(arena, "tm-specs/parity.yaml")));
  assert_string_not_equal(
      machine_fingerprint(arena, machine_from(arena, "start: a\nstates: {a: [{write: 0}]}")),
      machine_fingerprint(arena, machine_from(arena, "start: a\nstates: {a: [{write: 1}]}")));
}

TEST(the_bound_holds_on_random_machines) {
  uint64_t least_slack = UINT64_MAX;
  for (uint64_t seed = 0; seed < 900; seed++) {
    Arena *scratch = arena_child(arena);
    Random random = {seed};
    const Machine *machine =
        machine_from(scratch, random_spec(scratch, &random, random_size(&random)));
    Word word = random_word_for(machine, &random, random_below(&random, seed % 2 ? 8 : 40));
    CrossCheck check =
        cross_check(scratch, encode_machine(scratch, machine, seed % ENCODING_COUNT), word,
                    &(CheckOptions){.max_steps = 200, .shared_address_space = seed % 5 == 0});
    assert_true(check.agree && check.within_bound);
    least_slack = MIN(least_slack, check.bound.closures - check.kam.figures.peak.closures.small);
    arena_free(scratch);
  }
  assert_in_range(least_slack, 0, 5); // so the runs do come near it
}

TEST(a_breach_fails_the_run) {
  const Machine *machine = machine_at(arena, "tm-specs/parity.yaml");
  Encoding *mislabelled = encode_machine(arena, machine, ENCODING_INTRINSIC);
  mislabelled->kind = ENCODING_MATHEMATICAL;
  CrossCheck check = cross_check(arena, mislabelled, random_word_for(machine, &(Random){1}, 100),
                                 &(CheckOptions){.max_steps = 1000});
  assert_true(check.agree);
  assert_int_equal(cross_check_status(&check), STATUS_CHECK_FAILED);
}

static void check_shipped_run(Arena *arena, const Encoding *encoding, Word word) {
  CheckOptions options = {.max_steps = 3000};
  CrossCheck check = cross_check(arena, encoding, word, &options);
  Space peak = check.kam.figures.peak;
  assert_in_range(check.bound.closures, peak.closures.small, 2 * peak.closures.small);
  assert_in_range(check.bound.bits, peak.bits.small, 2 * peak.bits.small);

  const Profile *profile = profile_run(arena, encoding, word, check.tm.steps, &options);
  uint64_t parts = 0, highest = 0;
  for (Part part = 0; part < PART_COUNT; part++) parts += profile->peak.bits[part];
  EACH (window, profile->timeline) highest = MAX(highest, window->bits);
  assert_int_equal(parts, peak.bits.small);
  assert_int_equal(highest, peak.bits.small);
  assert_in_range(profile->peak.closures[PART_TAPES], 2,
                  check.tm.cells + 2 * encoding->machine->tapes.count + 1);
}

TEST(on_shipped_machines_the_bound_is_within_a_factor_of_two_and_the_parts_add_up) {
  glob_t files;
  assert_int_equal(glob("tm-specs/*.yaml", 0, NULL, &files), 0);
  for (char **path = files.gl_pathv; *path; path++) {
    const Machine *machine = machine_at(arena, *path);
    if (machine->branching) continue;
    for (EncodingKind kind = 0; kind < ENCODING_COUNT; kind++) {
      Arena *scratch = arena_child(arena);
      const Encoding *encoding = encode_machine(scratch, machine, kind);
      EACH (example, machine->examples) check_shipped_run(scratch, encoding, example->word);
      EACH (family, machine->families)
        check_shipped_run(scratch, encoding, family_word(scratch, machine, family, 16, 1));
      arena_free(scratch);
    }
  }
  globfree(&files);
}

TEST(a_one_way_machine_takes_linear_time_with_a_cursor) {
  const Machine *machine = machine_at(arena, "tm-specs/parity.yaml");
  const Encoding *encoding = encode_machine(arena, machine, ENCODING_CURSOR);
  for (size_t length = 100; length <= 10000; length *= 10) {
    CrossCheck check = cross_check(arena, encoding, random_word_for(machine, &(Random){1}, length),
                                   &(CheckOptions){.max_steps = 100000});
    assert_in_range(figures_beta(&check.kam.figures, &space_kam) / check.tm.steps, 85, 95);
  }
}

TEST_MAIN(RUN(patterns_give_their_words), RUN(fingerprints_follow_behaviour_alone),
          RUN(the_bound_holds_on_random_machines), RUN(a_breach_fails_the_run),
          RUN(on_shipped_machines_the_bound_is_within_a_factor_of_two_and_the_parts_add_up),
          RUN(a_one_way_machine_takes_linear_time_with_a_cursor))
