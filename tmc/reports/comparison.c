#include "tmc/reports/comparison.h"

#include "tmc/reports/csv.h"
#include "tmc/reports/table.h"

#include <inttypes.h>

// The word that the row is about, if there is one.
static const Witness *witness_of(const Submission *submission) {
  const Comparison *found = &submission->comparison;
  return found->counterexample.word  ? &found->counterexample
         : found->first_unknown.word ? &found->first_unknown
                                     : NULL;
}

static const char *listed(Arena *arena, Strings letters) {
  return letters.count ? abbreviate(arena, join(arena, letters.items, letters.count, " "), 80)
                       : "no symbols";
}

static const char *shown(Arena *arena, Answer answer, size_t characters) {
  return answer.output
             ? format(arena, "writes \"%s\"", abbreviate(arena, answer.output, characters))
             : answer_text(arena, answer);
}

static const char *explained(Arena *arena, Answer answer) {
  return format(arena, answer.remark ? "%s: it %s" : "%s", shown(arena, answer, 2000),
                answer.remark);
}

static const char *coverage_text(Arena *arena, const Comparison *found) {
  Text text = {.arena = arena};
  text_add(&text, counted(arena, found->short_words + found->long_words, "word"));
  if (found->lengths_covered)
    text_format(&text, ": all up to length %zu", found->lengths_covered - 1);
  if (found->long_words) text_format(&text, ", some up to %zu", found->longest);
  return text.items;
}

// ---- Text

static void write_witness(Text *out, const char *heading, const Witness *witness) {
  Arena *arena = out->arena;
  text_format(out, "\n%s \"%s\" (%s)\n", heading, abbreviate(arena, witness->word, 2000),
              counted(arena, witness->length, "symbol"));
  Table table = {.arena = arena, .alignment = "l"};
  TABLE_ROW(&table, "reference", explained(arena, witness->reference));
  TABLE_ROW(&table, "machine", explained(arena, witness->got));
  table_write(out, &table, "  ");
}

static void write_in_full(Text *out, const char *reference, const Submission *submission) {
  Arena *arena = out->arena;
  const Comparison *found = &submission->comparison;
  text_format(out, "%s against %s, on words over %s\n\n", submission->spec, reference,
              listed(arena, submission->letters));
  Table table = {.arena = arena, .alignment = "lrl"};
  TABLE_ROW(&table, "short words", grouped(arena, found->short_words),
            found->lengths_covered
                ? format(arena, "all up to length %zu", found->lengths_covered - 1)
                : "");
  TABLE_ROW(&table, "longer words", grouped(arena, found->long_words),
            found->long_words
                ? format(arena,
                         "examples, families, near misses and random words, up to length %zu",
                         found->longest)
                : "");
  TABLE_ROW(&table, "accepted", grouped(arena, found->accepted_words), "by the reference");
  if (found->unknown_words)
    TABLE_ROW(&table, "unknown", grouped(arena, found->unknown_words),
              found->gave_up ? "so many that the rest were not tried" : "");
  table_write(out, &table, "  ");
  if (submission->untried_letters.count)
    text_format(out, "\nNo word had these symbols of the machine's: %s\n",
                listed(arena, submission->untried_letters));
  if (found->first_unknown.word) write_witness(out, "No answer on", &found->first_unknown);
  if (found->counterexample.word) write_witness(out, "Counterexample:", &found->counterexample);
  text_format(out, "\n%s\n",
              found->is_shortest ? "The machines DIFFER, and on no shorter word."
              : found->counterexample.word
                  ? "The machines DIFFER. That is the shortest such word that was found."
              : found->unknown_words
                  ? "Unknown: no difference was found, but some words have no answer."
                  : "The machines agree on all of these words. That is evidence, and not a proof.");
}

static const char *row_remark(Arena *arena, const Submission *submission) {
  const Witness *witness = witness_of(submission);
  if (submission->error) return submission->error;
  if (witness && witness->got.remark) return format(arena, "it %s", witness->got.remark);
  if (witness && witness->reference.remark)
    return format(arena, "the reference %s", witness->reference.remark);
  return coverage_text(arena, &submission->comparison);
}

void write_comparisons(Text *out, const char *reference, Submissions submissions) {
  Arena *arena = out->arena;
  if (submissions.count == 1 && !submissions.items[0].error) {
    write_in_full(out, reference, submissions.items);
    return;
  }
  Table table = {.arena = arena, .alignment = "l"};
  TABLE_ROW(&table, "spec", "result", "word", "reference", "got", "");
  EACH (submission, submissions) {
    const Witness *witness = witness_of(submission);
    TABLE_ROW(&table, submission->spec, result_words[submission->status],
              witness ? format(arena, "\"%s\"", abbreviate(arena, witness->word, 40)) : "",
              witness ? shown(arena, witness->reference, 40) : "",
              witness ? shown(arena, witness->got, 40) : "",
              abbreviate(arena, row_remark(arena, submission), 120));
  }
  table_write(out, &table, "");
}

// ---- CSV

void write_comparisons_csv(Text *out, Submissions submissions) {
  Arena *arena = out->arena;
  text_add(out, "spec,result,word,reference,got,remark,word_length,words,unknown_words\n");
  EACH (submission, submissions) {
    const Witness *witness = witness_of(submission);
    const Comparison *found = &submission->comparison;
    const char *texts[] = {submission->spec,
                           result_words[submission->status],
                           witness ? witness->word : "",
                           witness ? answer_text(arena, witness->reference) : "",
                           witness ? answer_text(arena, witness->got) : "",
                           row_remark(arena, submission)};
    for (size_t i = 0; i < LENGTH(texts); i++) add_csv_text(out, texts[i]);
    if (witness) text_format(out, "%zu", witness->length);
    text_format(out, ",%" PRIu64 ",%" PRIu64 "\n", found->short_words + found->long_words,
                found->unknown_words);
  }
}
