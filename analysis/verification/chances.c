#include "analysis/verification/chances.h"

#include "encoder/decode.h"
#include "kam/algebraic/algebraic.h"

uint64_t usual_max_steps(const Machine *machine, bool all_paths) {
  if (machine->default_max_steps) return machine->default_max_steps;
  return all_paths ? DEFAULT_PROBABILISTIC_STEPS : DEFAULT_MAX_STEPS;
}

static void beat(void *pulse, uint64_t steps) {
  pulse_beat(*(const Pulse *)pulse, (Position){0, steps});
}

SimulatedChances simulate_chances(Arena *arena, const Machine *machine, Word word,
                                  const CheckOptions *options) {
  Arena *scratch = arena_child(arena);
  Simulator *simulator = simulator_new(arena, machine, word);
  Distribution *distribution = distribution_new(scratch, simulator, options->max_states);
  distribution->beat = beat;
  distribution->beat_data = (void *)&options->run.pulse;
  distribution_run(distribution, options->max_steps);
  Chances chances = {rational_text(arena, distribution_of(distribution, VERDICT_ACCEPT)),
                     rational_text(arena, distribution_of(distribution, VERDICT_REJECT)),
                     rational_text(arena, distribution_of(distribution, VERDICT_UNKNOWN))};
  SimulatedChances result = {machine,
                             word,
                             chances,
                             distribution->steps,
                             distribution->cells,
                             MIN(simulator->furthest_input_position, word.length),
                             simulator->rule_uses};
  arena_free(scratch);
  return result;
}

static const char *weight_of(Arena *arena, const AlgebraicRun *run, Verdict verdict) {
  mpq_ptr total = rational_new(run->rationals);
  EACH (result, run->results)
    if (decode_verdict(result->term) == verdict) mpq_add(total, total, result->weight);
  return rational_text(arena, total);
}

// As in run_term, the branches that halt on their last allowed step go on to their results. The
// others would start one step more, which must not count.
static void run_branches(ChanceCheck *check, Arena *arena, const Encoding *encoding,
                         const CheckOptions *options) {
  Arena *scratch = arena_child(arena);
  Program program = encoding_program(encoding, check->tm.word, !options->shared_address_space);
  AlgebraicRun *run = algebraic_start(
      scratch, &program, options->max_states * CLOSURES_A_CONFIGURATION, options->run.pulse);
  Position limit = {options->max_transitions ? options->max_transitions : UINT64_MAX,
                    MIN(options->max_steps, UINT64_MAX / 2) + 1};
  algebraic_run(run, limit);
  check->kam_steps = MAX(run->figures.position.visits, 1) - 1;
  Branches at_limit = run->stopped, unfinished = {0};
  run->stopped = (Branches){0};
  EACH (branch, at_limit) {
    Configuration reached;
    Arena *decoding = arena_child(scratch);
    bool has_halted =
        decode_configuration(decoding, encoding, step_argument((*branch)->at->stack), &reached) &&
        is_final_state(encoding->machine, reached.state);
    arena_free(decoding);
    PUSH(scratch, *(has_halted ? &run->stopped : &unfinished), *branch);
  }
  limit.visits++;
  algebraic_run_until(run, limit);
  EACH (branch, unfinished) PUSH(scratch, run->stopped, *branch);

  check->kam =
      (Chances){weight_of(arena, run, VERDICT_ACCEPT), weight_of(arena, run, VERDICT_REJECT),
                rational_text(arena, algebraic_undecided(run))};
  check->beta = run->beta;
  space_add(arena, &check->peak, &run->figures.peak);
  arena_free(scratch);
}

ChanceCheck check_chances(Arena *arena, const Encoding *encoding, Word word,
                          const CheckOptions *options) {
  ChanceCheck check = {.tm = simulate_chances(arena, encoding->machine, word, options),
                       .encoding = encoding->kind};
  run_branches(&check, arena, encoding, options);
  Chances tm = check.tm.chances, kam = check.kam;
  check.agree = equal(tm.accept, kam.accept) && equal(tm.reject, kam.reject) &&
                equal(tm.undecided, kam.undecided) &&
                (!encoding->step || check.tm.steps == check.kam_steps);
  check.bound = space_bound(encoding, word.length, check.tm.cells, !options->shared_address_space);
  check.within_bound = bound_holds(check.bound, &check.peak);
  return check;
}

Status chance_check_status(const ChanceCheck *check) {
  if (!check->agree || !check->within_bound) return STATUS_CHECK_FAILED;
  return equal(check->kam.undecided, "0") ? STATUS_OK : STATUS_LIMIT;
}

const char *chances_result(Chances chances) {
  if (!equal(chances.undecided, "0")) return "unknown";
  return equal(chances.accept, "1") ? "accept" : equal(chances.reject, "1") ? "reject" : "mixed";
}

bool is_ruled_out(Arena *arena, Chances chances, Verdict verdict) {
  mpq_srcptr opposite = rational_constant(
      rationals_new(arena), verdict == VERDICT_ACCEPT ? chances.reject : chances.accept);
  return mpq_cmp_ui(opposite, 1, 2) >= 0;
}
