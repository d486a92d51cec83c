#include "tmc/measurement/job.h"

#include "tm/family.h"
#include "tm/word.h"
#include "tmc/reports/chances.h"

static Word job_word(Arena *arena, const Machine *machine, const Job *job) {
  if (job->record.setup.kind != WORDS_FAMILY) return job->word;
  return family_word(arena, machine, &job->family, job->record.size, job->record.setup.seed);
}

typedef struct {
  Status status;
  Count bits;
  uint64_t input_read;
  json_t *run; // the arena's
} Measured;

static Measured measure_word(Arena *arena, const Encoding *encoding, Word word,
                             const CheckOptions *options) {
  if (encoding->machine->is_probabilistic) {
    ChanceCheck check = check_chances(arena, encoding, word, options);
    return (Measured){chance_check_status(&check), check.peak.bits, check.tm.input_read,
                      json_owned(arena, json_of_chance_check(arena, &check))};
  }
  CrossCheck check = cross_check(arena, encoding, word, options);
  return (Measured){cross_check_status(&check), check.kam.figures.peak.bits,
                    MIN(check.tm->furthest_input_position, word.length),
                    json_owned(arena, json_of_cross_check(arena, &check))};
}

// A word that fails its check, or gives no answer, is worse than any.
static Word worst_word(Arena *arena, const Encoding *encoding, size_t length,
                       const CheckOptions *options) {
  Word word = {NEW_ARRAY(arena, Symbol, length + 1), length}, worst = word;
  Count most = {0};
  for (bool more = true; more;
       more = word_advance(encoding->machine, &word) && word.length == length) {
    Arena *scratch = arena_child(arena);
    Measured measured = measure_word(scratch, encoding, word, options);
    if (measured.status != STATUS_OK || count_compare(measured.bits, most) > 0) {
      count_set(arena, &most, measured.bits);
      worst.symbols = arena_copy(arena, word.symbols, length, sizeof(Symbol));
    }
    arena_free(scratch);
    if (measured.status != STATUS_OK) break;
  }
  return worst;
}

json_t *measure_job(Arena *arena, const Machine *machine, const Job *job, Pulse pulse) {
  CheckOptions options = job->options;
  options.run.pulse = pulse;
  const Encoding *encoding = encode_machine(arena, machine, job->encoding);
  bool is_worst_case = job->record.setup.kind == WORDS_WORST_CASE;
  Word word = is_worst_case ? worst_word(arena, encoding, job->record.size, &options)
                            : job_word(arena, machine, job);
  Measured measured = measure_word(arena, encoding, word, &options);
  Record record = job->record;
  record.input_read = measured.input_read;
  if (is_worst_case)
    json_object_set_new(measured.run, "word", json_string(word_text(arena, machine, word)));
  return record_to_json(arena, &record, json_incref(measured.run));
}
