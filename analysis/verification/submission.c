#include "analysis/verification/submission.h"

#include "support/diagnostic.h"
#include "tm/import/letters.h"

const char *const result_words[] = {[STATUS_OK] = "equal",
                                    [STATUS_CHECK_FAILED] = "differs",
                                    [STATUS_BAD_INPUT] = "error",
                                    [STATUS_LIMIT] = "unknown"};

static bool is_imported_without(const Machine *machine, Strings letters) {
  EACH (letter, letters)
    if (machine->import && alphabet_find(&machine->input, *letter) >= letter_count(machine))
      return true;
  return false;
}

static const Machine *with_letters(Arena *arena, Contender contender, Strings letters) {
  if (!is_imported_without(contender.machine, letters)) return contender.machine;
  Diagnostic **repeated_warnings = diagnostics_end(arena_context(arena));
  contender.options.words = letters;
  const Machine *machine = machine_load(arena, contender.machine->source, contender.options);
  diagnostics_drop(repeated_warnings);
  return machine;
}

Submission judge_submission(Arena *arena, Contest contest, Contender reference, Contender entry) {
  Submission submission = {0};
  const Machine *machine = entry.machine;
  // Another tool's file does not say which symbols words are made of, so a spec's word comes first.
  if (!contest.letters_are_given)
    contest.letters =
        likely_letters(contest.scratch,
                       reference.machine->import && !machine->import ? machine : reference.machine);
  EACH (letter, contest.letters) PUSH(arena, submission.letters, format(arena, "%s", *letter));
  contest.reference = with_letters(contest.scratch, reference, contest.letters);
  contest.machine = with_letters(contest.scratch, entry, contest.letters);
  EACH (letter, machine->import ? (Strings){0} : likely_letters(contest.scratch, machine))
    if (!is_among(*letter, contest.letters.items, contest.letters.count))
      PUSH(arena, submission.untried_letters, format(arena, "%s", *letter));
  submission.comparison = compare_machines(arena, &contest);
  submission.status = comparison_status(&submission.comparison);
  return submission;
}

void warn_if_trivial(Arena *arena, const Machine *reference, Submissions submissions) {
  if (reference->has_output) return;
  EACH (submission, submissions) {
    const Comparison *found = &submission->comparison;
    uint64_t words = found->short_words + found->long_words;
    if (submission->status != STATUS_OK || words < 2 ||
        (found->accepted_words && found->accepted_words < words))
      continue;
    warn_at(arena, NOWHERE,
            "the reference accepts %s of the words that were tried, and only verdicts are compared",
            found->accepted_words ? "all" : "none");
    return;
  }
}

// ---- JSON

static json_t *json_of_witness(Arena *arena, const Witness *witness) {
  if (!witness->word) return json_null();
  return json_pack("{ss ss ss ss* ss*}", "word", witness->word, "reference",
                   answer_text(arena, witness->reference), "got", answer_text(arena, witness->got),
                   "reference_remark", witness->reference.remark, "got_remark",
                   witness->got.remark);
}

static json_t *json_of_coverage(Arena *arena, const Submission *submission) {
  const Comparison *found = &submission->comparison;
  if (submission->error) return json_null();
  return json_pack(
      "{ss so so so so so so sb}", "alphabet",
      join(arena, submission->letters.items, submission->letters.count, ""), "max_length",
      found->lengths_covered ? json_figure(arena, found->lengths_covered - 1) : json_null(),
      "short_words", json_figure(arena, found->short_words), "long_words",
      json_figure(arena, found->long_words), "longest", json_figure(arena, found->longest),
      "accepted_words", json_figure(arena, found->accepted_words), "unknown_words",
      json_figure(arena, found->unknown_words), "gave_up", found->gave_up);
}

json_t *json_of_comparisons(Arena *arena, const char *reference, Submissions submissions) {
  json_t *machines = json_array();
  EACH (submission, submissions) {
    const Comparison *found = &submission->comparison;
    json_array_append_new(
        machines,
        json_pack("{ss so so ss sb so so ss?}", "spec", submission->spec, "equal",
                  submission->status > STATUS_CHECK_FAILED
                      ? json_null()
                      : json_boolean(submission->status == STATUS_OK),
                  "counterexample", json_of_witness(arena, &found->counterexample), "result",
                  result_words[submission->status], "shortest", found->is_shortest, "unknown",
                  json_of_witness(arena, &found->first_unknown), "covered",
                  json_of_coverage(arena, submission), "error", submission->error));
  }
  return json_pack("{ss so}", "reference", reference, "machines", machines);
}
