#include "tmc/cli/batch.h"

#include "analysis/verification/run_json.h"
#include "support/diagnostic.h"
#include "tmc/cli/output.h"
#include "tmc/cli/progress.h"
#include "tmc/reports/summary.h"

typedef struct {
  const Machine *machine;
  const Encoding *encoding;
  Text lines;
  json_t *runs; // NULL for text
  size_t unknowns;
} Batch;

static Status run_word(Batch *batch, Word word, const CheckOptions *options) {
  Arena *scratch = arena_child(batch->lines.arena);
  const Encoding *encoding = batch->encoding;
  CrossCheck check = encoding
                         ? cross_check(scratch, encoding, word, options)
                         : (CrossCheck){.tm = simulate(scratch, batch->machine, word, options)};
  Status status = encoding                       ? cross_check_status(&check)
                  : check.tm.fault.cause         ? STATUS_CHECK_FAILED
                  : is_decided(check.tm.chances) ? STATUS_OK
                                                 : STATUS_LIMIT;
  if (batch->runs) {
    json_t *run = json_pack("{ss}", "word", word_text(scratch, batch->machine, word));
    json_array_append_new(batch->runs, run);
    json_object_update_new(run, encoding ? json_of_cross_check(scratch, &check)
                                         : json_of_simulation(scratch, &check.tm));
  } else {
    Text line = {.arena = scratch};
    write_result_line(&line, &check.tm, encoding ? &check : NULL);
    text_add(&batch->lines, line.items);
  }
  batch->unknowns += status == STATUS_LIMIT;
  arena_free(scratch);
  return status;
}

Status run_batch(const Invocation *invocation, WordList list, const Encoding *encoding,
                 RunSettings settings) {
  Arena *arena = invocation->arena;
  check_outputs(invocation);
  refuse_together(invocation, OPTION_INPUTS, OPTION_OUTPUT_TAPE);
  warn_before_running(invocation, list.machine);
  Batch batch = {list.machine,
                 encoding,
                 {.arena = arena},
                 .runs = option_given(invocation, OPTION_JSON) ? json_owned(arena, json_array())
                                                               : NULL};
  Progress *progress = progress_start(arena, "running");
  Status status = STATUS_OK;
  EACH (word, list.words) {
    EACH (options, settings) {
      options->run.pulse = progress_pulse(progress);
      status = worse_status(status, run_word(&batch, *word, options));
    }
  }
  progress_clear(progress);
  if (batch.runs) json_write(&batch.lines, json_pack("{sO}", "runs", batch.runs));
  write_result(invocation, &batch.lines);
  if (batch.unknowns)
    warn_at(arena, NOWHERE, "%s no answer; unless the machine loops, --max-steps may give one",
            format(arena, "%s %s", counted(arena, batch.unknowns, "run"),
                   batch.unknowns == 1 ? "has" : "have"));
  return status;
}
