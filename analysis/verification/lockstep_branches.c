// Lock-step along all branches at once: after every step, both sides must give every configuration
// the same weight. That is its probability, or if the machine guesses, the number of paths to it.
#include "analysis/verification/lockstep_methods.h"
#include "encoder/decode.h"
#include "kam/algebraic/algebraic.h"
#include "tm/distribution.h"

typedef struct {
  const Verifier *verifier;
  Distribution *distribution;
  AlgebraicRun *run;
  Finding finding;
} Walk;

static const char *with_probability(const Walk *walk, const Configuration *configuration,
                                    mpq_srcptr probability) {
  Arena *arena = walk->verifier->arena;
  return format(arena,
                walk->verifier->encoding->machine->branching == GUESSES ? "%s of the paths in %s"
                                                                        : "probability %s of %s",
                probability ? rational_text(arena, probability) : "0",
                configuration_text(arena, walk->verifier->encoding->machine, configuration));
}

static void compare(Walk *walk, const Configuration *configuration, mpq_srcptr expected,
                    mpq_srcptr found) {
  if (walk->finding.kind != FOUND_AGREEMENT || (expected && found && mpq_equal(expected, found)))
    return;
  walk->finding.kind = FOUND_MISMATCH;
  walk->finding.simulator = with_probability(walk, configuration, expected);
  walk->finding.term = with_probability(walk, configuration, found);
}

// Adds the branch's weight to that of its configuration, and returns that; or NULL.
static const Configuration *decode_branch(Walk *walk, const Branch *branch, Map *weights,
                                          Rationals *pool) {
  Configuration found;
  Word word = walk->finding.word;
  if (!decode_configuration(pool->arena, walk->verifier->encoding, step_argument(branch->at->stack),
                            &found) ||
      !words_equal(found.word, word))
    return NULL;
  const Configuration *configuration = distribution_intern(walk->distribution, &found);
  void **weight = map_pointer_slot(weights, configuration);
  if (!*weight) *weight = rational_new(pool);
  mpq_add(*weight, *weight, branch->weight);
  return configuration;
}

// Takes both sides to that step, and compares them.
static bool agree_at(Walk *walk, uint64_t step) {
  Word word = walk->finding.word;
  distribution_run(walk->distribution, step);
  algebraic_run_until(walk->run,
                      (Position){walk->run->figures.position.transitions +
                                     step_allowance(walk->verifier->encoding->machine, word),
                                 step + 1});
  Arena *scratch = arena_child(walk->distribution->arena);
  Rationals *pool = rationals_new(scratch);
  Map expected = {.arena = scratch}, found = expected;
  VECTOR(const Configuration *) all = {0};
  EACH (outcome, walk->distribution->at_limit) {
    *map_pointer_slot(&expected, outcome->configuration) = outcome->probability;
    PUSH(scratch, all, outcome->configuration);
  }
  EACH (branch, walk->run->stopped) {
    const Configuration *configuration =
        (*branch)->position.visits > step ? decode_branch(walk, *branch, &found, pool) : NULL;
    if (configuration)
      PUSH(scratch, all, configuration);
    else if ((*branch)->position.visits > step)
      walk->finding =
          (Finding){FOUND_UNREADABLE, word, .term = "has something that is not a configuration"};
    else
      walk->finding =
          (Finding){FOUND_NO_ANSWER, word, .term = "has a branch that is still running"};
  }
  EACH (each, all)
    compare(walk, *each, map_pointer_get(&expected, *each), map_pointer_get(&found, *each));
  arena_free(scratch);
  walk->finding.step = step;
  return walk->finding.kind == FOUND_AGREEMENT;
}

static Walk walk_from(const Verifier *verifier, Arena *scratch, Simulator *simulator,
                      const Program *program) {
  size_t states = verifier->options.max_states;
  return (Walk){verifier,
                distribution_new(scratch, simulator, states),
                algebraic_start(scratch, program, states * CLOSURES_A_CONFIGURATION,
                                verifier->options.run.pulse),
                {.word = simulator->word}};
}

static Finding walk_step(const Verifier *verifier, const Configuration *start) {
  const Machine *machine = verifier->encoding->machine;
  Arena *scratch = arena_child(verifier->arena);
  Program program = one_step_program(verifier->encoding, start);
  Walk walk = walk_from(verifier, scratch, simulator_at(scratch, machine, start), &program);
  const Rule *rule = simulator_next_rule(walk.distribution->simulator);
  if (!agree_at(&walk, 1))
    walk.finding.before = configuration_text(verifier->arena, machine, start);
  walk.finding.rule = rule;
  walk.finding.is_synthetic = true;
  arena_free(scratch);
  return walk.finding;
}

// Many rules apply in one step. The one at fault is found by trying each configuration before it.
static void find_rule(Walk *walk, Arena *scratch, Word word) {
  const Verifier *verifier = walk->verifier;
  Distribution *earlier =
      distribution_new(scratch, simulator_new(scratch, verifier->encoding->machine, word),
                       verifier->options.max_states);
  distribution_run(earlier, walk->finding.step - 1);
  EACH (outcome, earlier->at_limit) {
    if (walk->finding.before ||
        is_final_state(verifier->encoding->machine, outcome->configuration->state))
      continue;
    Finding alone = walk_step(verifier, outcome->configuration);
    walk->finding.before = alone.before;
    walk->finding.rule = alone.rule;
  }
}

static const char *chances_text(Arena *arena, const Machine *machine, Chances chances,
                                uint64_t steps) {
  if (machine->branching == GUESSES)
    return format(arena, "%s, after %s", chances_result(chances), counted(arena, steps, "step"));
  return format(arena, "accepts with probability %s, rejects with %s, and leaves %s undecided",
                chances.accept, chances.reject, chances.undecided);
}

static Finding compare_ends(const Verifier *verifier, Word word) {
  Arena *scratch = arena_child(verifier->arena);
  CheckOptions options = verifier->options;
  // A search ends by itself, but a machine that tosses coins need not.
  bool guesses = verifier->encoding->machine->branching == GUESSES;
  if (!guesses) options.max_steps = MIN(options.max_steps, verifier->most_lock_steps);
  options.max_transitions =
      step_allowance(verifier->encoding->machine, word) * (MIN(options.max_steps, 1 << 20) + 1);
  CrossCheck check = cross_check(scratch, verifier->encoding, word, &options);
  bool is_complete = is_decided(check.tm.chances) && check.kam.halted;
  // A term whose steps cannot be counted stops elsewhere, so only complete runs can be compared.
  Finding finding = {check.agree                               ? FOUND_AGREEMENT
                     : is_complete || verifier->encoding->step ? FOUND_MISMATCH
                                                               : FOUND_NO_ANSWER,
                     word, check.tm.steps, .is_partial = !is_complete};
  if (guesses && check.agree && !is_complete) finding.kind = FOUND_NO_ANSWER;
  if (finding.kind != FOUND_AGREEMENT) {
    finding.simulator =
        chances_text(verifier->arena, check.tm.machine, check.tm.chances, check.tm.steps);
    finding.term =
        chances_text(verifier->arena, check.tm.machine, check.kam.chances, check.kam.steps);
  }
  arena_free(scratch);
  return finding;
}

// The paths of a machine that guesses may go on multiplying long after its search has ended.
static bool is_too_wide(const Walk *walk) {
  enum { MOST_CONFIGURATIONS = 200 };
  return walk->verifier->encoding->machine->branching == GUESSES &&
         walk->distribution->at_limit.count > MOST_CONFIGURATIONS;
}

static Finding walk_word(const Verifier *verifier, Word word) {
  Arena *scratch = arena_child(verifier->arena);
  Program program = encoding_program(verifier->encoding, word, true);
  Walk walk = walk_from(verifier, scratch,
                        simulator_new(scratch, verifier->encoding->machine, word), &program);
  uint64_t most_steps = MIN(verifier->most_lock_steps, verifier->options.max_steps);
  uint64_t step = 0;
  while (agree_at(&walk, step) && walk.distribution->at_limit.count && step < most_steps &&
         !is_too_wide(&walk))
    step++;
  bool is_partial = walk.distribution->at_limit.count;
  if (walk.finding.kind != FOUND_AGREEMENT && walk.finding.step) find_rule(&walk, scratch, word);
  arena_free(scratch);
  if (walk.finding.kind != FOUND_AGREEMENT) return walk.finding;
  Finding finding = compare_ends(verifier, word);
  if (verifier->encoding->machine->branching == GUESSES && finding.kind == FOUND_AGREEMENT)
    finding.step = step, finding.is_partial = is_partial;
  return finding;
}

const Method along_all_branches = {compare_ends, walk_word, walk_step};
