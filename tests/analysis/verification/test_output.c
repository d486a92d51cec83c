// Machines with an output tape, on both sides.
#include "analysis/verification/all_machines.h"
#include "analysis/verification/verification.h"
#include "encoder/decode.h"
#include "lambda/print.h"
#include "tests/helpers/generate.h"
#include "tests/helpers/lock_step.h"
#include "tm/output.h"
#include "tm/word.h"

#include <stdlib.h>

static const char *checked_output(Arena *arena, const Encoding *encoding, Word word,
                                  CheckOptions options) {
  CrossCheck check = cross_check(arena, encoding, word, &options);
  assert_true(check.agree && check.within_bound);
  assert_true(words_equal(kept_output(&check.tm.output), kept_output(&check.kam.output)));
  return output_text(arena, encoding->machine, kept_output(&check.kam.output));
}

static const char *incremented(Arena *arena, const char *word) {
  char *sum = (char *)format(arena, "%s%s", word, word[strspn(word, "1")] ? "" : "0"), *digit = sum;
  while (*digit == '1') *digit++ = '0';
  *digit = '1';
  return sum;
}

static int by_letter(const void *a, const void *b) { return *(const char *)a - *(const char *)b; }

static const char *sorted(Arena *arena, const char *word) {
  char *letters = (char *)format(arena, "%s", word);
  qsort(letters, strlen(letters), 1, by_letter);
  return letters;
}

static const char *mirrored(Arena *arena, const char *word) {
  Text text = {.arena = arena};
  text_format(&text, "%s#", word);
  for (size_t i = strlen(word); i--;) text_add_bytes(&text, word + i, 1);
  return text.items;
}

TEST(each_shipped_machine_computes_its_function) {
  static const struct {
    const char *path;
    const char *(*function)(Arena *arena, const char *word);
  } shipped[] = {{"tm-specs/increment.yaml", incremented},
                 {"tm-specs/counting-sort.yaml", sorted},
                 {"tm-specs/palindrome-to-twice.yaml", mirrored}};
  Random random = {1};
  for (size_t i = 0; i < LENGTH(shipped); i++) {
    const Machine *machine = machine_at(arena, shipped[i].path);
    const Encoding *encoding = encode_machine(arena, machine, ENCODING_CURSOR);
    Word word = {NEW_ARRAY(arena, Symbol, 20), 0};
    for (size_t tried = 0; tried < 160; tried++, word_advance(machine, &word)) {
      Word taken = tried < 130 ? word : random_word_for(machine, &random, tried);
      assert_string_equal(
          checked_output(arena, encoding, taken, (CheckOptions){.max_steps = 100000}),
          shipped[i].function(arena, word_text(arena, machine, taken)));
    }
  }
}

static const Machine *random_transducer(Arena *arena, Random *random) {
  MachineSize size = random_size(random);
  size.outputs = 1 + random_below(random, 9);
  return machine_from(arena, random_spec(arena, random, size));
}

TEST(every_encoding_and_engine_gives_the_same_output_within_the_bound) {
  size_t symbols = 0;
  for (uint64_t seed = 0; seed < 240; seed++) {
    Arena *scratch = arena_child(arena);
    Random random = {seed};
    const Machine *machine = random_transducer(scratch, &random);
    const Encoding *encoding = encode_machine(scratch, machine, seed % ENCODING_COUNT);
    Word word = random_word_for(machine, &random, random_below(&random, 30));
    CheckOptions options = {.max_steps = random_below(&random, 200),
                            .run.engine = ENGINE_REFERENCE};
    Figures expected = cross_check(scratch, encoding, word, &options).kam.figures;
    for (options.run.engine = 0; options.run.engine < ENGINE_COUNT; options.run.engine++) {
      symbols += strlen(checked_output(scratch, encoding, word, options));
      Figures figures = cross_check(scratch, encoding, word, &options).kam.figures;
      assert_memory_equal(figures.by_rule, expected.by_rule, sizeof figures.by_rule);
      assert_int_equal(figures.peak.bits.small, expected.peak.bits.small);
    }
    arena_free(scratch);
  }
  assert_true(symbols > 10000);
}

TEST(every_abstract_machine_that_takes_steps_in_order_gives_it_too) {
  const Machine *machine = machine_at(arena, "tm-specs/increment.yaml");
  const Encoding *encoding = encode_machine(arena, machine, ENCODING_MATHEMATICAL);
  for (size_t i = 0; i < MACHINE_COUNT; i++)
    if (abstract_machines[i]->active_term)
      assert_string_equal(checked_output(arena, encoding, word_from(machine, "101"),
                                         (CheckOptions){100, .run.machine = abstract_machines[i]}),
                          "011");
}

TEST(the_peak_does_not_grow_with_the_output) {
  const Machine *machine = machine_from(arena, "start: a\nstates: {a: [{output: [0, 1]}]}");
  const Encoding *encoding = encode_machine(arena, machine, ENCODING_MATHEMATICAL);
  CrossCheck few = cross_check(arena, encoding, (Word){0}, &(CheckOptions){.max_steps = 3});
  size_t before = arena_context(arena)->memory_used;
  CrossCheck many = cross_check(arena, encoding, (Word){0},
                                &(CheckOptions){.max_steps = 300000, .most_kept_output = 10});
  assert_true(many.agree);
  assert_int_equal(many.kam.output.length, 600000);
  assert_int_equal(many.kam.figures.peak.bits.small, few.kam.figures.peak.bits.small);
  assert_true(arena_context(arena)->memory_used < before + 200000);
}

// The verdicts, the steps and all the configurations of these terms are right.
TEST(a_term_with_another_output_is_caught) {
  static const char *const outputs[] = {"[1, 0]", "[0]", "[0, 1, 1]"};
  const char *pattern =
      "start: a\nstates: {a: [{input: 1, output: %s, input-head: right}, {input-head: right}]}";
  const Machine *machine = machine_from(arena, format(arena, pattern, "[0, 1]"));
  const Encoding *encoding = encode_machine(arena, machine, ENCODING_MATHEMATICAL);
  for (size_t i = 0; i < LENGTH(outputs); i++) {
    const Encoding *other = encode_machine(
        arena, machine_from(arena, format(arena, pattern, outputs[i])), ENCODING_MATHEMATICAL);
    const Encoding *wrong =
        encoding_with_term(encoding, term_from(encoding->store, term_text(arena, other->term)));
    assert_false(
        cross_check(arena, wrong, word_from(machine, "01"), &(CheckOptions){.max_steps = 100})
            .agree);
    Verification result =
        verify_machine((Verifier){arena, wrong, {.max_steps = 100}, 100, true}, 2);
    assert_int_equal(result.mismatch.kind, FOUND_MISMATCH);
    assert_int_equal(result.mismatch.step, 2);
  }
}

TEST(random_machines_pass_in_lock_step) {
  for (uint64_t seed = 0; seed < 12; seed++)
    assert_passes_in_lock_step(arena, random_transducer(arena, &(Random){seed}), seed,
                               (CheckOptions){.max_steps = 100}, 100);
}

TEST_MAIN(RUN(each_shipped_machine_computes_its_function),
          RUN(every_encoding_and_engine_gives_the_same_output_within_the_bound),
          RUN(every_abstract_machine_that_takes_steps_in_order_gives_it_too),
          RUN(the_peak_does_not_grow_with_the_output), RUN(a_term_with_another_output_is_caught),
          RUN(random_machines_pass_in_lock_step))
