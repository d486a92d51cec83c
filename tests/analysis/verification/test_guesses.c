// Machines that guess: both searches against a plain one, which takes one step at a time.
#include "analysis/verification/verification.h"
#include "tests/helpers/generate.h"
#include "tests/helpers/lock_step.h"
#include "tm/word.h"

typedef struct {
  Simulator *simulator;
  Choices choices;
} Path;

typedef VECTOR(Path) Paths;

typedef struct {
  Verdict verdict;
  uint64_t steps, cells;
  Choices witness;
} Searched;

static bool is_new(Arena *arena, Map *seen, const Simulator *simulator) {
  Configuration now = simulator_configuration(simulator, arena);
  Text key = {.arena = arena};
  text_format(&key, "%zu %zu", now.state, now.input_position);
  for (const TapeContents *tape = now.tapes; tape < now.tapes + simulator->machine->tapes.count;
       tape++) {
    text_format(&key, " %zu:", tape->head);
    for (size_t i = 0; i < tape->length; i++) text_format(&key, "%c", 'a' + tape->cells[i]);
  }
  void **slot = map_string_slot(seen, key.items);
  return !*slot && (*slot = seen);
}

static void add_successors(Arena *arena, Map *seen, const Path *path, Paths *next) {
  const Rule *rule = simulator_next_rule(path->simulator);
  const Action *action = rule ? &rule->action : NULL;
  uint32_t choice = 0;
  do {
    Path longer = {simulator_copy(arena, path->simulator), {0}};
    EACH (earlier, path->choices) PUSH(arena, longer.choices, *earlier);
    if (action && action->weight) PUSH(arena, longer.choices, choice++);
    longer.simulator->script = longer.choices;
    simulator_run(longer.simulator, longer.simulator->steps + 1);
    if (is_new(arena, seen, longer.simulator)) PUSH(arena, *next, longer);
  } while (action && (action = action->alternative));
}

// Unknown once it has seen too much.
static Searched search_plainly(Arena *arena, const Machine *machine, Word word) {
  Map seen = {.arena = arena};
  Paths paths = {0};
  PUSH(arena, paths, {simulator_new(arena, machine, word), {0}});
  Searched found = {VERDICT_REJECT, .steps = 0};
  for (; paths.count && seen.count < 400 && found.steps < 150; found.steps++) {
    Paths next = {0};
    EACH (path, paths) {
      found.cells = MAX(found.cells, simulator_cells(path->simulator));
      if (simulator_verdict(path->simulator) == VERDICT_ACCEPT && found.verdict != VERDICT_ACCEPT)
        found.verdict = VERDICT_ACCEPT, found.witness = path->choices;
      if (simulator_verdict(path->simulator) == VERDICT_UNKNOWN)
        add_successors(arena, &seen, path, &next);
    }
    if (found.verdict == VERDICT_ACCEPT) return found;
    paths = next;
  }
  return paths.count ? (Searched){VERDICT_UNKNOWN, .steps = 0} : found;
}

static const Machine *random_guesser(Arena *arena, Random *random) {
  MachineSize size = random_size(random);
  size.guesses = true;
  for (;;) {
    const Machine *machine = machine_from(arena, random_spec(arena, random, size));
    if (machine->branching) return machine;
  }
}

TEST(both_sides_find_what_a_plain_search_does) {
  size_t verdicts[3] = {0};
  for (uint64_t seed = 0; seed < 900; seed += sampling_stride(1)) {
    Arena *scratch = arena_child(arena);
    Random random = {seed};
    const Machine *machine = random_guesser(scratch, &random);
    Word word = random_word_for(machine, &random, random_below(&random, 6));
    Searched expected = search_plainly(scratch, machine, word);
    bool is_known = expected.verdict != VERDICT_UNKNOWN;
    CrossCheck check =
        cross_check(scratch, encode_machine(scratch, machine, seed % ENCODING_COUNT), word,
                    &(CheckOptions){is_known ? 100000 : 60, .max_states = is_known ? 10000 : 20});
    assert_true(check.agree && check.within_bound);
    verdicts[expected.verdict]++;
    if (is_known) {
      assert_int_equal(certain_verdict(check.tm.chances), expected.verdict);
      assert_int_equal(certain_verdict(check.kam.chances), expected.verdict);
      assert_int_equal(check.tm.cells, expected.cells);
    }
    if (expected.verdict == VERDICT_ACCEPT) {
      assert_int_equal(check.tm.steps, expected.steps);
      assert_string_equal(choices_text(scratch, check.tm.witness),
                          choices_text(scratch, expected.witness));
    }
    arena_free(scratch);
  }
  assert_true(verdicts[VERDICT_UNKNOWN] && verdicts[VERDICT_ACCEPT] && verdicts[VERDICT_REJECT]);
}

static CrossCheck checked(Arena *arena, const char *states, CheckOptions options) {
  const Machine *machine = machine_from(arena, format(arena, "start: a\nstates: {%s}", states));
  CrossCheck check = cross_check(arena, encode_machine(arena, machine, ENCODING_MATHEMATICAL),
                                 (Word){0}, &options);
  assert_true(check.agree && check.within_bound);
  assert_true(chances_equal(check.tm.chances, check.kam.chances));
  return check;
}

#define RUNAWAY "away: [{work-head: right}]"

TEST(loops_reject_and_endless_paths_stop_nothing_but_are_never_rejected) {
  CheckOptions usual = {DEFAULT_MAX_STEPS, .max_states = DEFAULT_MAX_STATES};
  CrossCheck check = checked(
      arena,
      "a: [{guess: [{}, {next: b}]}], b: [{work-head: R, next: c}], c: [{work-head: L, next: b}]",
      usual);
  assert_int_equal(certain_verdict(check.tm.chances), VERDICT_REJECT);
  check = checked(
      arena,
      "a: [{guess: [{next: away}, {next: b}]}], b: [{next: c}], c: [{next: accept}], " RUNAWAY,
      usual);
  assert_int_equal(check.tm.steps, 3);
  assert_int_equal(check.tm.cells, 3);
  check = checked(arena, "a: [{guess: [{next: away}, {next: reject}]}], " RUNAWAY,
                  (CheckOptions){5000, .max_states = 100});
  assert_int_equal(cross_check_status(&check), STATUS_LIMIT);
  check = checked(arena, "a: [{guess: [{write: 0, work-head: R}, {write: 1, work-head: R}]}]",
                  (CheckOptions){5000, .max_states = 100});
  assert_true(check.tm.is_full && check.kam.is_full && !is_decided(check.tm.chances));
}

TEST(a_path_that_accepts_on_its_last_allowed_step_counts) {
  for (uint64_t limit = 0; limit <= 3; limit++) {
    CrossCheck check = checked(arena, "a: [{guess: [{}, {next: b}]}], b: [{next: accept}]",
                               (CheckOptions){limit, .max_states = 100});
    assert_int_equal(certain_verdict(check.tm.chances),
                     limit < 2 ? VERDICT_UNKNOWN : VERDICT_ACCEPT);
  }
}

static bool has_path(const char *matrix, size_t vertices) {
  bool is_reached[16] = {true};
  for (size_t round = 0; round < vertices; round++)
    for (size_t i = 0; i < vertices * vertices; i++)
      is_reached[i % vertices] |= is_reached[i / vertices] && matrix[i + i / vertices] == '1';
  return is_reached[vertices - 1];
}

TEST(reachability_decides_its_language) {
  const Machine *machine = machine_at(arena, "tm-specs/reachability.yaml");
  const Encoding *encoding = encode_machine(arena, machine, ENCODING_MATHEMATICAL);
  CheckOptions options = {DEFAULT_MAX_STEPS, .max_states = DEFAULT_MAX_STATES};
  Random random = {1};
  size_t accepted = 0;
  for (size_t tried = 0; tried < 600; tried++) {
    Arena *scratch = arena_child(arena);
    size_t vertices = 1 + tried % 16;
    Text matrix = {.arena = scratch};
    for (size_t i = 0; i < vertices * vertices; i++)
      text_format(&matrix, "%s%d", i && i % vertices == 0 ? "#" : "",
                  random_below(&random, 2 * vertices + 1) < 3);
    Word word = word_from(machine, matrix.items);
    Chances chances = tried < 16 ? cross_check(scratch, encoding, word, &options).kam.chances
                                 : simulate(scratch, machine, word, &options).chances;
    assert_int_equal(certain_verdict(chances),
                     has_path(matrix.items, vertices) ? VERDICT_ACCEPT : VERDICT_REJECT);
    accepted += has_path(matrix.items, vertices);
    arena_free(scratch);
  }
  assert_in_range(accepted, 100, 500);
}

TEST(random_machines_pass_in_lock_step) {
  for (uint64_t seed = 0; seed < 12; seed++)
    assert_passes_in_lock_step(arena, random_guesser(arena, &(Random){seed}), seed,
                               (CheckOptions){60, .max_states = 2000}, 20);
}

TEST_MAIN(RUN(both_sides_find_what_a_plain_search_does),
          RUN(loops_reject_and_endless_paths_stop_nothing_but_are_never_rejected),
          RUN(a_path_that_accepts_on_its_last_allowed_step_counts),
          RUN(reachability_decides_its_language), RUN(random_machines_pass_in_lock_step))
