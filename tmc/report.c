#include "analysis/measurement/result_file.h"
#include "support/diagnostic.h"
#include "tm/fingerprint.h"
#include "tmc/cli/command.h"
#include "tmc/cli/inputs.h"
#include "tmc/reports/sweep.h"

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
  Analysis analysis = analyse(arena, records);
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
