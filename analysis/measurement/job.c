#include "analysis/measurement/job.h"

#include "support/diagnostic.h"
#include "tm/family.h"
#include "tm/word.h"

enum { MOST_STORED_OUTPUT = 1000 };

static Word job_word(Arena *arena, const Machine *machine, const Job *job) {
  if (job->record.setup.kind != WORDS_FAMILY) return job->word;
  return family_word(arena, machine, &job->family, job->record.size, job->record.setup.seed);
}

// A word that fails its check, or gives no answer, is worse than any.
static Word worst_word(Arena *arena, const Encoding *encoding, size_t length,
                       const CheckOptions *options) {
  Word word = {NEW_ARRAY(arena, Symbol, length + 1), length}, worst = word;
  Count most = {0};
  for (bool more = true; more;
       more = word_advance(encoding->machine, &word) && word.length == length) {
    Arena *scratch = arena_child(arena);
    CrossCheck check = cross_check(scratch, encoding, word, options);
    bool has_failed = cross_check_status(&check) != STATUS_OK;
    if (has_failed || count_compare(check.kam.figures.peak.bits, most) > 0) {
      count_set(arena, &most, check.kam.figures.peak.bits);
      worst.symbols = arena_copy(arena, word.symbols, length, sizeof(Symbol));
    }
    arena_free(scratch);
    if (has_failed) break;
  }
  return worst;
}

json_t *measure_job(Arena *arena, const Machine *machine, const Job *job, Pulse pulse) {
  CheckOptions options = job->options;
  options.run.pulse = pulse;
  options.most_kept_output = MOST_STORED_OUTPUT;
  const Encoding *encoding = encode_machine(arena, machine, job->encoding);
  bool is_worst_case = job->record.setup.kind == WORDS_WORST_CASE;
  Word word = is_worst_case ? worst_word(arena, encoding, job->record.size, &options)
                            : job_word(arena, machine, job);
  CrossCheck check = cross_check(arena, encoding, word, &options);
  if (report_fault(arena, &check.tm)) abandon(arena_context(arena), STATUS_CHECK_FAILED);
  json_t *run = json_owned(arena, json_of_cross_check(arena, &check));
  Record record = job->record;
  record.input_read = check.tm.input_read;
  if (is_worst_case) json_object_set_new(run, "word", json_string(word_text(arena, machine, word)));
  return record_to_json(arena, &record, json_incref(run));
}
