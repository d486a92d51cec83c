// The calls that conclude what `tmc verify`, `tmc compare` and `tmc measure` do.
#include "libtmc/handle.h"

#include "analysis/measurement/analysis_json.h"
#include "analysis/measurement/survey.h"
#include "analysis/measurement/sweep.h"
#include "analysis/verification/verification_json.h"
#include "support/diagnostic.h"
#include "tm/usual_families.h"
#include "tm/word.h"

#include <math.h>

static void keep_json(tmc_handle *tmc, json_t *json) {
  Text text = {.arena = tmc->latest_call};
  json_write(&text, json);
  tmc->found.json = text.items;
}

static size_t max_length_of(const Request *request, size_t usual) {
  if (request->max_length == TMC_USUAL_LENGTH) return usual;
  if (request->max_length > LONGEST_MAX_LENGTH)
    fail(request->tmc->root, STATUS_BAD_INPUT, NOWHERE, "max_length can be at most %d",
         LONGEST_MAX_LENGTH);
  return request->max_length;
}

// Ends the call unless all is well. The JSON has the details.
static void conclude(const tmc_handle *tmc, Status status, const char *failure) {
  Arena *arena = tmc->latest_call;
  const char *word = tmc->found.counterexample;
  if (status == STATUS_CHECK_FAILED)
    fail(arena, status, NOWHERE, "%s%s", failure,
         word ? format(arena, ", on \"%s\"", abbreviate(arena, word, 60)) : "");
  if (status == STATUS_LIMIT)
    fail(arena, status, NOWHERE, "some runs have no answer, so the conclusion is unknown");
}

// The word that a failed verification is about, if there is one.
static const Word *failing_word(const Verification *verification) {
  const Finding *mismatch = &verification->mismatch;
  if (mismatch->kind != FOUND_AGREEMENT) return mismatch->is_synthetic ? NULL : &mismatch->word;
  if (program_check_fails(&verification->program)) return &verification->program.word;
  return verification->wrong_examples.count ? &verification->wrong_examples.items->example->word
                                            : NULL;
}

static void verify(void *data) {
  Request *request = data;
  tmc_handle *tmc = request->tmc;
  const Encoding *encoding = require_encoding(tmc);
  const Machine *machine = tmc->machine;
  Verifier verifier = {call_arena(tmc), encoding, usual_options(machine, request->max_steps),
                       .most_lock_steps = default_lock_steps(machine)};
  Verification verification =
      verify_machine(verifier, max_length_of(request, default_max_length(machine)));
  const Word *word = failing_word(&verification);
  if (word) tmc->found.counterexample = word_text(verifier.arena, machine, *word);
  keep_json(tmc, json_of_verification(&verifier, &verification));
  conclude(tmc, verification_status(&verification),
           verification.mismatch.kind != FOUND_AGREEMENT ? "the λ-term differs from the machine"
           : program_check_fails(&verification.program)
               ? "the program faults, or differs from its machine"
               : "the machine contradicts an example");
}

static void compare(void *data) {
  Request *request = data;
  tmc_handle *tmc = request->tmc;
  Contender entry = {require_machine(tmc), tmc->load_options};
  forget_encoding(tmc);
  Arena *arena = call_arena(tmc);
  if (!request->text) fail(arena, STATUS_BAD_INPUT, NOWHERE, "the reference is NULL");
  Contest contest = {arena_child(arena), .max_length = max_length_of(request, USUAL_LENGTH),
                     .options = {request->max_steps, .max_states = DEFAULT_MAX_STATES, .seed = 1}};
  Contender reference = load_named(contest.scratch, request->text);
  Submission submission = judge_submission(arena, contest, reference, entry);
  submission.spec = abbreviate(arena, tmc->machine->source->name, SIZE_MAX);
  Submissions all = {&submission, 1, 1};
  warn_if_trivial(arena, reference.machine, all);
  tmc->found.counterexample = submission.comparison.counterexample.word;
  keep_json(tmc, json_of_comparisons(arena, abbreviate(arena, request->text, SIZE_MAX), all));
  arena_free(contest.scratch);
  conclude(tmc, submission.status, "the machine differs from the reference");
}

static SweepRequest sweep_of(Arena *arena, const Request *request) {
  const Machine *machine = request->tmc->machine;
  SweepRequest sweep = {machine,
                        abbreviate(arena, machine->source->name, SIZE_MAX),
                        .seed = 1,
                        .shard = {1, 1},
                        .open_ended = !request->size_count,
                        .time_budget = request->size_count ? INFINITY : OPEN_ENDED_SECONDS};
  if (request->size_count && !request->sizes)
    fail(arena, STATUS_BAD_INPUT, NOWHERE, "the sizes are NULL");
  for (size_t i = 0; i < request->size_count; i++) {
    check_size_limit(arena, request->sizes[i]);
    check_sweep_limit(arena, i);
    PUSH(arena, sweep.sizes, request->sizes[i]);
  }
  if (sweep.open_ended) sweep.sizes = open_ended_sizes(arena);
  if (request->text)
    PUSH(arena, sweep.families, family_named(arena, machine, request->text));
  else
    sweep.families = usual_families(arena, machine);
  uint64_t max_steps =
      sweep.open_ended && !request->max_steps ? open_ended_max_steps(machine) : request->max_steps;
  PUSH(arena, sweep.variants, {request->tmc->kind, usual_options(machine, max_steps)});
  return sweep;
}

static void measure(void *data) {
  Request *request = data;
  tmc_handle *tmc = request->tmc;
  require_encoding(tmc);
  forget_encoding(tmc); // each run makes its own
  Arena *arena = call_arena(tmc);
  SweepRequest sweep = sweep_of(arena, request);
  SweepPlan plan = plan_sweep(arena, &sweep);
  Scout scout = {tmc->machine, sweep.seed, .budget = DEFAULT_SCOUT_STEPS};
  Scoutings scoutings = survey(arena, scout, plan.series, (Scoutings){0});
  SweepOutcome outcome = run_sweep(arena, &plan, 1, NULL, (SweepWatcher){0});
  Analysis analysis = analyse(arena, outcome.records, scoutings);
  add_profile(&analysis, tmc->machine, plan.jobs);
  keep_json(tmc, json_of_sweep(&analysis));
  tmc->found.growths[TMC_CELLS] = growth_names[analysis.cells];
  tmc->found.growths[TMC_PEAK_BITS] = growth_names[analysis.bits];
  conclude(tmc, sweep_status(arena, &plan, &outcome, analysis_status(&analysis)),
           "the λ-term disagrees with the machine, or exceeds its bound; this is a bug in tmc");
}

tmc_status tmc_verify(tmc_handle *tmc, size_t max_length, uint64_t max_steps) {
  return perform(verify, &(Request){tmc, .max_length = max_length, .max_steps = max_steps});
}

tmc_status tmc_compare(tmc_handle *tmc, const char *reference, size_t max_length,
                       uint64_t max_steps) {
  return perform(compare,
                 &(Request){tmc, reference, .max_length = max_length, .max_steps = max_steps});
}

tmc_status tmc_measure(tmc_handle *tmc, const char *family, const uint64_t *sizes,
                       size_t size_count, uint64_t max_steps) {
  return perform(measure, &(Request){tmc, family, .sizes = sizes, .size_count = size_count,
                                     .max_steps = max_steps});
}

const char *tmc_counterexample(const tmc_handle *tmc) { return tmc->found.counterexample; }

const char *tmc_growth(const tmc_handle *tmc, tmc_figure_kind kind) {
  return (unsigned)kind < FIGURE_KINDS ? tmc->found.growths[kind] : NULL;
}

const char *tmc_json(const tmc_handle *tmc) { return tmc->found.json; }
