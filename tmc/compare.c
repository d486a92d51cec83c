// Each SPEC is loaded and compared by itself, so that a fault in one costs only its own row.
#include "support/diagnostic.h"
#include "tmc/cli/command.h"
#include "tmc/cli/inputs.h"
#include "tmc/cli/output.h"
#include "tmc/cli/progress.h"
#include "tmc/reports/comparison.h"

typedef struct {
  Invocation invocation; // with an arena that lasts for this SPEC
  Arena *results;
  Contender reference;
  Contest contest;
  const char *spec;
  Submission submission;
} Round;

static void play(void *data) {
  Round *round = data;
  const Invocation *invocation = &round->invocation;
  Contender entry = load_one_of_several(invocation, round->spec, (Strings){0});
  round->contest.letters_are_given = option_given(invocation, OPTION_INPUT_ALPHABET);
  if (round->contest.letters_are_given) round->contest.letters = given_letters(invocation);
  round->submission = judge_submission(round->results, round->contest, round->reference, entry);
}

static const char *first_error(Arena *arena) {
  for (const Diagnostic *at = arena_context(arena)->diagnostics; at; at = at->next)
    if (at->severity == SEVERITY_ERROR)
      return abbreviate(
          arena, at->line ? format(arena, "line %u: %s", at->line, at->message) : at->message,
          SIZE_MAX);
  return "the system refused more memory";
}

static Submission judge(const Invocation *invocation, Round round, const char *spec) {
  Arena *arena = round.results = invocation->arena;
  round.spec = spec;
  round.invocation = *invocation;
  round.invocation.arena = round.contest.scratch = arena_child(arena);
  Status failure = attempt(arena_context(arena), play, &round);
  arena_free(round.invocation.arena);
  if (failure != STATUS_OK)
    round.submission = (Submission){.status = failure, .error = first_error(arena)};
  round.submission.spec = abbreviate(arena, spec, SIZE_MAX);
  return round.submission;
}

static Round first_round(const Invocation *invocation) {
  if (invocation->operands.count < 2)
    usage_error(invocation,
                "`tmc compare` needs a REFERENCE, and at least one SPEC to check against it");
  Round round = {
      .contest = {.max_length = option_number(invocation, OPTION_MAX_LENGTH, USUAL_LENGTH),
                  .options = {.max_steps = option_number(invocation, OPTION_MAX_STEPS, 0),
                              .max_states = max_states_option(invocation),
                              .seed = option_number(invocation, OPTION_SEED, 1)}}};
  if (option_given(invocation, OPTION_MAX_LENGTH) && round.contest.max_length > LONGEST_MAX_LENGTH)
    usage_error(invocation, "--max-length can be at most %d", LONGEST_MAX_LENGTH);
  if (option_given(invocation, OPTION_MAX_STEPS) && !round.contest.options.max_steps)
    usage_error(invocation, "--max-steps must be at least 1");
  round.reference = load_one_of_several(invocation, invocation->operands.items[0], (Strings){0});
  return round;
}

static void deliver(const Invocation *invocation, Submissions submissions) {
  Arena *arena = invocation->arena;
  const char *reference = abbreviate(arena, invocation->operands.items[0], SIZE_MAX),
             *csv_path = option_text(invocation, OPTION_CSV);
  Text out = {.arena = arena}, csv = out;
  if (option_given(invocation, OPTION_JSON))
    json_write(&out, json_of_comparisons(arena, reference, submissions));
  else if (option_given(invocation, OPTION_OUTPUT) || !csv_path || !equal(csv_path, "-"))
    write_comparisons(&out, reference, submissions);
  write_result(invocation, &out);
  if (!csv_path) return;
  write_comparisons_csv(&csv, submissions);
  write_bytes(arena, csv_path, csv.items, csv.count);
}

static Status run(Invocation *invocation) {
  Arena *arena = invocation->arena;
  check_outputs(invocation);
  Round round = first_round(invocation);
  Progress *progress = progress_start(arena, "comparing");
  round.contest.options.run.pulse = progress_pulse(progress);
  Submissions submissions = {0};
  Status status = STATUS_OK;
  for (size_t i = 1; i < invocation->operands.count; i++) {
    flush_diagnostics(arena_context(arena));
    PUSH(arena, submissions, judge(invocation, round, invocation->operands.items[i]));
    progress_clear(progress);
    Status own = TOP(submissions).status;
    status = own == STATUS_BAD_INPUT || status == STATUS_BAD_INPUT ? STATUS_BAD_INPUT
                                                                   : worse_status(status, own);
  }
  flush_diagnostics(arena_context(arena));
  warn_if_trivial(arena, round.reference.machine, submissions);
  deliver(invocation, submissions);
  return status;
}

const Command compare_command = {
    .name = "compare",
    .operands = "REFERENCE SPEC...",
    .most_operands = SIZE_MAX,
    .summary = "check machines against a reference, in language or output",
    .options = SPEC_OPTIONS | TAKES(INPUT_ALPHABET) | TAKES(MAX_LENGTH) | TAKES(MAX_STEPS) |
               TAKES(MAX_STATES) | TAKES(SEED) | TAKES(CSV) | TAKES(JSON) | TAKES(OUTPUT),
    .details =
        "Runs each SPEC and the REFERENCE on all short words, and then on their families, "
        "near misses of those, and random words. It gives the shortest word on which they "
        "differ. The machines may be in any format, and a broken file does not stop the rest.",
    .examples = "tmc compare palindrome palindrome-by-copy\n"
                "tmc compare solution.yaml submissions/*.jff --csv marks.csv",
    .run = run,
};
