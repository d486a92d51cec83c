// Replayed walks, against engines that execute every step.
#include "encoder/encoder.h"
#include "lambda/folded.h"
#include "tests/helpers/figures.h"
#include "tests/helpers/generate.h"

static uint64_t replayed_of(Arena *arena, const Program *program, Position limit,
                            size_t cache_bytes) {
  Run *executed = run_start(arena, program, (RunOptions){.engine = ENGINE_BLOCK});
  Run *replayed =
      run_start(arena, program, (RunOptions){.engine = ENGINE_SUMMARY, .cache_bytes = cache_bytes});
  assert_int_equal(run_until(executed, limit), run_until(replayed, limit));
  assert_same_figures(arena, &executed->figures, &replayed->figures);
  assert_int_equal(executed->figures.replayed_beta, 0);
  return replayed->figures.replayed_beta;
}

// It walks to and fro, and turns at the markers and at some letters. It may fill a tape as it goes.
static const char *wanderer(Arena *arena, Random *random, size_t letters) {
  Text spec = {.arena = arena};
  text_add(&spec, "input-alphabet: [a");
  for (size_t i = 1; i < letters; i++) text_format(&spec, ", %c", (int)('a' + i));
  const char *work = random_below(random, 3) ? "stay" : "right";
  text_format(&spec,
              "]\nstart: out\nstates:\n"
              "  out: [{input: $, next: back}, {input-head: right, work-head: %s}]\n"
              "  back: [{input: ^, next: out}, {input: %c, next: on}, {input-head: left}]\n"
              "  on: [{input-head: left, next: %s}]\n",
              work, (int)('a' + random_below(random, letters)),
              random_below(random, 2) ? "back" : "out");
  return spec.items;
}

TEST(seeded_walks_give_the_figures_of_executing_them) {
  uint64_t replayed = 0;
  for (uint64_t seed = 0; seed < 240; seed += sampling_stride(1)) {
    Arena *scratch = arena_child(arena);
    Random random = {seed};
    size_t letters = 1 + seed % 9;
    const Machine *machine = machine_from(scratch, wanderer(scratch, &random, letters));
    Word word = random_word_for(machine, &random, 20 + random_below(&random, 130));
    const Encoding *encoding =
        encode_machine(scratch, machine, seed % 5 ? ENCODING_MATHEMATICAL : ENCODING_CURSOR);
    Program program = encoding_program(encoding, word, seed % 7);
    Position limit = {seed % 4 ? UINT64_MAX : random_below(&random, 1000000),
                      1 + random_below(&random, 500)};
    replayed += replayed_of(scratch, &program, limit, seed % 3 ? 0 : 1 + seed * seed);
    if (seed % 8 == 0)
      run_on_every_engine(scratch, &program,
                          (Position){MIN(limit.transitions, 200000), limit.visits}, seed);
    arena_free(scratch);
  }
  assert_true(replayed > 1000000);
}

TEST(a_long_walk_is_established_once) {
  const Machine *machine = machine_at(arena, "tests/golden/parity.yaml");
  Random random = {1};
  Program program =
      encoding_program(encode_machine(arena, machine, ENCODING_MATHEMATICAL),
                       random_word_for(machine, &random, 20000 / sampling_stride(1)), true);
  Run *run = run_start(arena, &program, (RunOptions){0});
  assert_true(run_until(run, NO_LIMIT));
  uint64_t beta = figures_beta(&run->figures, &space_kam);
  assert_true(beta - run->figures.replayed_beta < 400 * run->figures.position.visits);
}

// `loop f k n i` counts the Scott numeral n down. It is called for n = 0, 1, 2 and so on.
static uint64_t replayed_with(Arena *arena, const char *round) {
  static const uint16_t middle[40] = {0, 0, 0, 1, 0, 1, 1};
  static const ScottText text = {LENGTH(middle) + 2, 0, 1, middle};
  TermStore *store = store_new(arena);
  ScottAlphabet alphabet = scott_alphabet(store, "s", 2);
  const char *loop = format(arena, "(\\f k n i. n (\\p f k i. %s) (\\f k i. k i) f k i)", round),
             *fix = "(\\x y. y (\\z. x x y z)) (\\x y. y (\\z. x x y z))",
             *call = format(arena, "(%s %s)", fix, loop);
  Program program = program_of(
      store,
      term_from(store, format(arena, "%s (\\g n i. %s (\\s. g (\\s z. s n) i) n i) (\\s z. z)", fix,
                              call)),
      folded_suffix(&alphabet, &text, 0, SPACE_INPUT), true);
  program.hints[0] = (Hint){term_from(store, call), term_from(store, loop), .arguments = 3,
                            .continuation = 0, .string = 2};
  Position limit = {15000, UINT64_MAX};
  run_on_every_engine(arena, &program, limit, 1);
  for (uint64_t earlier = 1000; earlier < 3000; earlier += 23)
    replayed_of(arena, &program, (Position){earlier, UINT64_MAX}, 0);
  return replayed_of(arena, &program, limit, 0);
}

#define ON "(\\r p f k. f k p r)"
#define BOTH(branch) "i " branch " " branch " (\\p f k. k k) p f k"

TEST(a_walk_is_replayed_only_if_every_symbol_costs_the_same) {
  assert_true(replayed_with(arena, BOTH(ON)) > 1000);
  const char *const wrong[] = {
      "i " ON " (\\r p f k. (\\u. u) f k p r) (\\u. u) p f k", // one symbol takes longer
      "i " ON " (\\r p f k. f k (\\s z. z) r) (\\u. u) p f k", // or stops the count
      "i " ON " (\\r p f k. k r) (\\u. u) p f k",              // or leaves
      BOTH(
          "(\\r p f k. r (\\s. f k p s) (\\s. f k p s) (\\u. u))"), // it passes two symbols a round
      BOTH("(\\r p f k. (\\a b. f a p r) k k)"),                    // it copies the continuation
      BOTH("(\\r p f k. f (\\u. k u) p r)"),                        // or wraps it
      BOTH("(\\r p f k. f (\\u. u) p r)"),                          // or drops it
      BOTH("(\\r p f k. (\\w. w w) (\\w. w w) k)"),                 // or never ends
      "f k p i"};                                                   // or never moves
  for (size_t i = 0; i < LENGTH(wrong); i++) assert_int_equal(replayed_with(arena, wrong[i]), 0);
}

// The rules are the same on both symbols, but one of them copies the count.
TEST(a_peak_that_depends_on_the_symbols_is_exact) {
  const char *plain = "(\\r p f k. (\\a. f k p r) (\\u. u))",
             *copying = "(\\r p f k. (\\a. f k p r) (\\u. p))";
  assert_true(replayed_with(arena, format(arena, "i %s %s (\\u. u) p f k", plain, copying)) > 0);
  replayed_with(arena, format(arena, "i %s %s (\\u. u) p f k", copying, plain));
}

TEST_MAIN(RUN(a_peak_that_depends_on_the_symbols_is_exact),
          RUN(seeded_walks_give_the_figures_of_executing_them),
          RUN(a_long_walk_is_established_once),
          RUN(a_walk_is_replayed_only_if_every_symbol_costs_the_same))
