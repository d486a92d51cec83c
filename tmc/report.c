#include "analysis/measurement/result_file.h"
#include "analysis/measurement/survey.h"
#include "support/diagnostic.h"
#include "tm/fingerprint.h"
#include "tm/shipped.h"
#include "tmc/cli/command.h"
#include "tmc/cli/inputs.h"
#include "tmc/cli/output.h"
#include "tmc/cli/sweep_options.h"
#include "tmc/reports/sweep.h"

#include <sys/stat.h>

typedef struct {
  const Invocation *invocation;
  const char *spec;
  const Machine *machine;
} Candidate;

static void load_candidate(void *data) {
  Candidate *candidate = data;
  candidate->machine = load_machine_at(candidate->invocation, candidate->spec, (Strings){0});
}

// The file that the sweep was given, or a shipped machine, if it still has the record's hash.
static const Machine *recorded_machine(const Invocation *invocation, const Record *record) {
  Context *context = arena_context(invocation->arena);
  struct stat status;
  Strings specs = shipped_names(invocation->arena);
  if (!equal(record->spec_file, "-") &&
      (stat(record->spec_file, &status) || S_ISREG(status.st_mode)))
    PUSH(invocation->arena, specs, record->spec_file);
  flush_diagnostics(context);
  while (specs.count) {
    Candidate candidate = {invocation, POP(specs), NULL};
    attempt(context, load_candidate, &candidate);
    diagnostics_clear(context);
    if (candidate.machine &&
        equal(machine_fingerprint(invocation->arena, candidate.machine), record->spec_hash))
      return candidate.machine;
  }
  return NULL;
}

// Those that the files hold, unless they are too few or another budget is asked for.
static Scoutings scoutings_for(const Invocation *invocation, const Machine *machine,
                               Records records) {
  Scoutings stored = {0};
  EACH (record, records)
    EACH (scouting, record->scoutings) add_scouting(invocation->arena, &stored, *scouting);
  Setups series = setups_of(invocation->arena, records);
  bool is_afresh = option_given(invocation, OPTION_SCOUT_STEPS);
  if (!is_afresh && survey_is_complete(series, stored)) return stored;
  if (!machine) machine = recorded_machine(invocation, records.items);
  if (!machine && is_afresh)
    usage_error(invocation, "--scout-steps needs the machine; give it with --spec");
  return machine ? scout_series(invocation, machine, series, is_afresh ? (Scoutings){0} : stored)
                 : stored;
}

static Status run(Invocation *invocation) {
  Arena *arena = invocation->arena;
  if (!invocation->operands.count)
    usage_error(invocation, "`tmc report` needs the files that `tmc measure --results` wrote");
  check_report_options(invocation);
  Records records = {0};
  EACH (path, invocation->operands)
    EACH (record, read_results(arena, source_read(arena, *path, NOWHERE)))
      PUSH(arena, records, *record);
  if (!records.count)
    fail(arena, STATUS_BAD_INPUT, NOWHERE, "there are no results in %s",
         join(arena, invocation->operands.items, invocation->operands.count, ", "));

  const char *spec = option_text(invocation, OPTION_SPEC);
  const Machine *machine = spec ? load_machine_at(invocation, spec, (Strings){0}) : NULL;
  require_one_spec(arena, records,
                   machine ? machine_fingerprint(arena, machine) : records.items[0].spec_hash,
                   machine ? machine->name : records.items[0].spec_name);
  Analysis analysis = analyse(arena, records, scoutings_for(invocation, machine, records));
  if (machine) add_profile(&analysis, machine, (Jobs){0});
  return deliver_reports(invocation, &analysis);
}

const Command report_command = {
    .name = "report",
    .operands = "FILE...",
    .most_operands = SIZE_MAX,
    .summary = "merge the result files of a sweep into one report",
    .options = SPEC_OPTIONS | REPORT_OPTIONS | TAKES(SPEC),
    .details = "Reads files that `tmc measure --results` wrote, such as those of a sweep's shards, "
               "and reports on them as `measure` does. They must all be of one machine.",
    .examples = "tmc report shard-*.jsonl --spec parity --html report.html",
    .run = run,
};
