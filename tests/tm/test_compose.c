// A composition against running its machines in turn.
#include "analysis/verification/simulation.h"
#include "tests/helpers/generate.h"
#include "tm/compose/compose.h"
#include "tm/output.h"
#include "tm/spec/write.h"
#include "tm/word.h"

// As a user gets it.
static const Machine *composed(Arena *arena, const Machine *first, const Machine *second) {
  Text text = {.arena = arena};
  spec_write(&text, compose(arena, first, second));
  return machine_from(arena, text.items);
}

static Simulation run_on(Arena *arena, const Machine *machine, const char *word,
                         uint64_t max_steps) {
  return simulate(arena, machine, word_from(machine, word),
                  &(CheckOptions){max_steps, .max_states = max_steps});
}

static const char *output_of(Arena *arena, const Simulation *run) {
  return output_text(arena, run->machine, kept_output(&run->output));
}

// Returns false if one of them takes too long.
static bool agrees_with_turns(Arena *arena, const Machine *const *parts, size_t count,
                              const Machine *whole, const char *word, size_t *accepted) {
  Simulation last = run_on(arena, parts[0], word, 60);
  for (size_t i = 1; i < count && certain_verdict(last.chances) == VERDICT_ACCEPT; i++)
    last = run_on(arena, parts[i], output_of(arena, &last), 60);
  if (!is_decided(last.chances)) return false;
  Simulation run = run_on(arena, whole, word, 2000000000);
  assert_true(chances_equal(run.chances, last.chances));
  if (certain_verdict(run.chances) == VERDICT_ACCEPT)
    assert_string_equal(output_of(arena, &run), output_of(arena, &last));
  *accepted += certain_verdict(run.chances) == VERDICT_ACCEPT && last.machine == parts[count - 1];
  return true;
}

static const Machine *random_part(Arena *arena, Random *random, size_t letters, size_t outputs,
                                  bool guesses) {
  MachineSize size = random_size(random);
  size.letters = letters, size.outputs = outputs, size.guesses = guesses;
  // Most random machines never accept, or do so at once.
  for (;;) {
    const Machine *machine = machine_from(arena, random_spec(arena, random, size));
    Simulation run = run_on(arena, machine, "000", 60);
    if (certain_verdict(run.chances) == VERDICT_ACCEPT && run.steps > 4) return machine;
  }
}

TEST(random_pairs_do_what_they_do_in_turn) {
  size_t compared = 0, accepted = 0;
  for (uint64_t seed = 0; seed < 400; seed += sampling_stride(1)) {
    Arena *scratch = arena_child(arena);
    Random random = {seed};
    size_t between = 1 + random_below(&random, 3);
    const Machine *parts[2];
    parts[0] = random_part(scratch, &random, 2, between, false);
    parts[1] = random_part(scratch, &random, between, seed % 3 == 0 ? 2 : 0, seed % 3 == 1);
    const Machine *whole = composed(scratch, parts[0], parts[1]);
    for (size_t length = 0; length < 8; length++)
      compared += agrees_with_turns(
          scratch, parts, 2, whole,
          word_text(scratch, whole, random_word_for(whole, &random, length)), &accepted);
    arena_free(scratch);
  }
  assert_true(compared > 1000 / sampling_stride(1) && accepted > 300 / sampling_stride(1));
}

TEST(a_composition_composes_again_on_either_side) {
  size_t accepted = 0;
  for (uint64_t seed = 0; seed < 150; seed += sampling_stride(1)) {
    Arena *scratch = arena_child(arena);
    Random random = {seed};
    const Machine *parts[3];
    for (size_t i = 0; i < 3; i++)
      parts[i] = i == seed % 3 ? random_part(scratch, &random, 2, 2, false)
                               : machine_at(scratch, "tm-specs/increment.yaml");
    const Machine *whole = seed % 2
                               ? composed(scratch, composed(scratch, parts[0], parts[1]), parts[2])
                               : composed(scratch, parts[0], composed(scratch, parts[1], parts[2]));
    for (size_t length = 0; length < 4; length++)
      agrees_with_turns(scratch, parts, 3, whole,
                        word_text(scratch, whole, random_word_for(whole, &random, length)),
                        &accepted);
    arena_free(scratch);
  }
  assert_true(accepted > 100 / sampling_stride(1));
}

// This first machine goes left from where it starts, and leaves blanks behind.
TEST(running_the_first_again_takes_no_new_cells) {
  const Machine *first = machine_from(
      arena, "start: a\nstates:\n  a: [{work-head: L, next: b}]\n  b: [{work-head: L, write: 1, "
             "next: c}]\n"
             "  c: [{input: 1, output: 1, input-head: R}, {input-head: R}, {next: accept}]");
  const Machine *whole = composed(arena, first, machine_at(arena, "tm-specs/parity.yaml"));
  Text word = {.arena = arena};
  text_repeat(&word, "1", 130);
  uint64_t cells = run_on(arena, whole, word.items, 100000000).cells;
  text_repeat(&word, "1", 120);
  assert_int_equal(run_on(arena, whole, word.items, 100000000).cells, cells);
}

TEST(a_second_machine_that_tosses_coins_keeps_its_probabilities) {
  const Machine *ones = machine_from(
      arena,
      "output-alphabet: [1]\nstart: a\nstates: {a: [{input-head: R, output: 1}, {next: accept}]}");
  const Machine *whole = composed(arena, ones, machine_at(arena, "tm-specs/random-walk.yaml"));
  assert_string_equal(run_on(arena, whole, "0110", 100000).chances.accept, "5/16");
}

TEST_MAIN(RUN(random_pairs_do_what_they_do_in_turn),
          RUN(a_composition_composes_again_on_either_side),
          RUN(running_the_first_again_takes_no_new_cells),
          RUN(a_second_machine_that_tosses_coins_keeps_its_probabilities))
