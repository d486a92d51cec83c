// Loads the machine, compiles it, cross-checks the word on each abstract machine, and reports.
#include "analysis/measurement/analysis_json.h"
#include "analysis/verification/run_json.h"
#include "tmc/cli/batch.h"
#include "tmc/cli/command.h"
#include "tmc/cli/inputs.h"
#include "tmc/cli/output.h"
#include "tmc/cli/output_tape.h"
#include "tmc/cli/progress.h"
#include "tmc/reports/profile.h"
#include "tmc/reports/summary.h"

#include <assert.h>

typedef VECTOR(CrossCheck) CrossChecks;

static void report(const Invocation *invocation, CrossChecks checks, const Profile *profile) {
  Arena *arena = invocation->arena;
  Text out = {.arena = arena};
  assert(checks.count);
  const TermOutcome *first = &checks.items[0].kam;
  bool wants_stats = option_given(invocation, OPTION_STATS);
  uint64_t replayed = first->figures.replayed_beta,
           executed = figures_beta(&first->figures, first->machine) - replayed;
  if (option_given(invocation, OPTION_JSON)) {
    json_t *runs = json_owned(arena, json_array());
    EACH (check, checks) json_array_append_new(runs, json_of_cross_check(arena, check));
    if (profile)
      json_object_set_new(json_array_get(runs, 0), "profile", json_of_profile(arena, profile));
    if (wants_stats)
      json_object_set_new(json_array_get(runs, 0), "stats",
                          json_pack("{so so}", "executed_beta", json_figure(arena, executed),
                                    "replayed_beta", json_figure(arena, replayed)));
    json_write_runs(&out, runs);
  } else {
    summarise_cross_checks(&out, checks.items, checks.count);
    if (wants_stats)
      text_format(&out, "Of the β-steps, %s were executed and %s replayed.\n",
                  grouped(arena, executed), grouped(arena, replayed));
    if (profile) text_add(&out, "\n"), write_profile(&out, profile);
  }
  write_result(invocation, &out);
  if (profile) write_plots(invocation, profile_figure(arena, profile));
}

static Status status_of(const Invocation *invocation, const CrossCheck *check,
                        const CheckOptions *options) {
  Status status = cross_check_status(check);
  if (status == STATUS_LIMIT && check->kam.ran_out && !check->tm.loop.period)
    warn_limit(invocation, options->max_transitions, "transition", OPTION_MAX_TRANSITIONS);
  else if (status == STATUS_LIMIT && check->kam.is_full)
    warn_limit(invocation, options->max_states, "configuration", OPTION_MAX_STATES);
  else if (status == STATUS_LIMIT)
    warn_unknown(invocation, &check->tm, options->max_steps);
  return status;
}

static bool wants_profile(const Invocation *invocation) {
  return option_given(invocation, OPTION_PROFILE) || option_given(invocation, OPTION_PLOT);
}

static void refuse_details(const Invocation *invocation, bool applies, const char *scope) {
  if (applies && (wants_profile(invocation) || option_given(invocation, OPTION_STATS)))
    usage_error(invocation, "--profile, --plot and --stats are for %s", scope);
}

static void check_usage(const Invocation *invocation) {
  EACH (path, invocation->values[OPTION_PLOT]) picture_format(invocation->arena, *path);
  AbstractMachines machines = chosen_machines(invocation);
  refuse_details(invocation, machines.count > 1 || machines.items[0] != &space_kam,
                 "the Space KAM alone");
  refuse_details(invocation, option_given(invocation, OPTION_INPUTS), "one word");
}

// One for each abstract machine.
static RunSettings settings_for(const Invocation *invocation, const Machine *spec) {
  refuse_details(invocation, spec->branching, "deterministic machines");
  if (spec->branching && !option_given(invocation, OPTION_SAMPLE) &&
      (option_given(invocation, OPTION_SEED) || option_given(invocation, OPTION_MAX_TRANSITIONS)))
    usage_error(invocation, "on a %s machine, --seed and --max-transitions go with --sample",
                branching_name(spec->branching));
  RunSettings settings = {0};
  EACH (machine, chosen_machines(invocation)) {
    PUSH(invocation->arena, settings, check_options(invocation, spec, *machine));
    TOP(settings).shared_address_space = option_choice(invocation, OPTION_ADDRESS_SPACES);
  }
  return settings;
}

static Status run_one_word(const Invocation *invocation) {
  Arena *arena = invocation->arena;
  Subject subject = load_subject(invocation);
  warn_before_running(invocation, subject.machine);
  const Encoding *encoding = compile_machine(invocation, subject.machine);
  Progress *progress = progress_start(arena, "running");
  CrossChecks checks = {0};
  const Profile *profile = NULL;
  Status status = STATUS_OK;
  EACH (options, settings_for(invocation, subject.machine)) {
    options->run.pulse = progress_pulse(progress);
    OutputTape *tape = output_tape_start(invocation, subject.machine, options);
    PUSH(arena, checks, cross_check(arena, encoding, subject.word, options));
    output_tape_finish(tape);
    const CrossCheck *check = &TOP(checks);
    if (wants_profile(invocation) && check->agree && !check->kam.ran_out && !check->tm.fault.cause)
      profile = profile_run(arena, encoding, subject.word, check->tm.steps, options);
    status = worse_status(status, status_of(invocation, check, options));
  }
  progress_clear(progress);
  report(invocation, checks, profile);
  if (checks.count) report_fault(arena, &checks.items->tm);
  return status;
}

static Status run(Invocation *invocation) {
  check_usage(invocation);
  if (!option_given(invocation, OPTION_INPUTS)) return run_one_word(invocation);
  WordList list = load_word_list(invocation);
  return run_batch(invocation, list, compile_machine(invocation, list.machine),
                   settings_for(invocation, list.machine));
}

const Command run_command = {
    .name = "run",
    .operands = "SPEC [WORD]",
    .most_operands = 2,
    .summary = "compile a machine, run the term, and cross-check it",
    .options = SPEC_OPTIONS | CHANCE_OPTIONS | KAM_OPTIONS | TAKES(MAX_TRANSITIONS) |
               TAKES(ENCODING) | TAKES(STATS) | TAKES(PROFILE) | TAKES(PLOT) | TAKES(INPUT_FILE) |
               TAKES(INPUTS) | TAKES(OUTPUT_TAPE) | TAKES(JSON) | TAKES(OUTPUT),
    .details = "Compiles the machine to a λ-term, runs that on the Space KAM, runs the direct "
               "simulator, and shows both side by side. "
               "With no WORD it uses the spec's own input, or else the empty word.",
    .examples = "tmc run zeros-then-ones 0011\n"
                "tmc run parity --input-file word.txt --json",
    .run = run,
};
