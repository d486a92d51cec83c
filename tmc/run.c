#include "tmc/cli/command.h"
#include "tmc/cli/inputs.h"
#include "tmc/cli/output.h"
#include "tmc/cli/progress.h"
#include "tmc/reports/profile.h"
#include "tmc/reports/summary.h"

static void report(const Invocation *invocation, const CrossCheck *check, const Profile *profile) {
  Arena *arena = invocation->arena;
  Text out = {.arena = arena};
  bool wants_stats = option_given(invocation, OPTION_STATS);
  uint64_t replayed = check->kam.figures.replayed_beta,
           executed = figures_beta(&check->kam.figures, check->kam.machine) - replayed;
  if (option_given(invocation, OPTION_JSON)) {
    json_t *json = json_of_cross_check(arena, check);
    if (profile) json_object_set_new(json, "profile", json_of_profile(arena, profile));
    if (wants_stats)
      json_object_set_new(json, "stats",
                          json_pack("{so so}", "executed_beta", json_figure(arena, executed),
                                    "replayed_beta", json_figure(arena, replayed)));
    json_write(&out, json);
  } else {
    summarise_cross_check(&out, check);
    if (wants_stats)
      text_format(&out, "Of the β-steps, %s were executed and %s replayed.\n",
                  grouped(arena, executed), grouped(arena, replayed));
    if (profile) text_add(&out, "\n"), write_profile(&out, profile);
  }
  write_result(invocation, &out);
  if (profile) write_plots(invocation, profile_figure(arena, profile));
}

static Status run(Invocation *invocation) {
  Arena *arena = invocation->arena;
  EACH (path, invocation->values[OPTION_PLOT]) picture_format(arena, *path);
  Subject subject = load_subject(invocation);
  CheckOptions options = check_options(invocation, subject.machine);
  Progress *progress = progress_start(arena, "running");
  options.run.pulse = progress_pulse(progress);
  const Encoding *encoding = compile_machine(invocation, subject.machine);
  CrossCheck check = cross_check(arena, encoding, subject.word, &options);
  bool wants_profile =
      option_given(invocation, OPTION_PROFILE) || option_given(invocation, OPTION_PLOT);
  const Profile *profile = wants_profile && check.agree ? profile_run(arena, encoding, subject.word,
                                                                      check.tm->steps, &options)
                                                        : NULL;
  progress_clear(progress);

  report(invocation, &check, profile);
  Status status = cross_check_status(&check);
  if (status == STATUS_LIMIT) warn_step_limit(invocation, options.max_steps, "step");
  return status;
}

const Command run_command = {
    .name = "run",
    .operands = "SPEC [WORD]",
    .most_operands = 2,
    .summary = "compile a machine, run the term, and cross-check it",
    .options = SPEC_OPTIONS | KAM_OPTIONS | TAKES(ENCODING) | TAKES(STATS) | TAKES(PROFILE) |
               TAKES(PLOT) | TAKES(INPUT_FILE) | TAKES(JSON) | TAKES(OUTPUT),
    .details = "Compiles the machine to a λ-term, runs that on the Space KAM, runs the direct "
               "simulator, and shows both side by side. "
               "With no WORD it uses the spec's own input, or else the empty word.",
    .examples = "tmc run tm-specs/zeros-then-ones.yaml 0011\n"
                "tmc run tm-specs/parity.yaml --input-file word.txt --json",
    .run = run,
};
