#include "tm/import/state_names.h"

#include "support/text.h"

#include <ctype.h>

static const char *const fillers[] = {"q", "s", "h", "halt", "state", "final", "end", "estado"};
static const char *const negations[] = {"not", "non", "no", "nao", "un"};
// Words start with these, as "accepted" and "rejeita" do.
static const char *const accepting_stems[] = {"accept", "aceit", "acept", "accett", "akzept"};
static const char *const rejecting_stems[] = {"reject", "rejeit", "rejet",  "rechaz", "refus",
                                              "rifiut", "ablehn", "declin", "denied"};
static const char *const accepting_marks[] = {"a",   "acc", "y",  "yes", "true",  "ok",
                                              "oui", "sim", "si", "ja",  "valid", "success"};
static const char *const rejecting_marks[] = {"r", "rej", "n", "no", "non", "nao", "nein", "deny"};
// A machine that computes may end in these too.
static const char *const failing_marks[] = {"false", "ko",  "fail", "failed", "failure",
                                            "error", "err", "erro", "invalid"};

static bool has_stem(const char *word, const char *const *stems, size_t count) {
  for (size_t i = 0; i < count; i++)
    if (starts_with(word, stems[i])) return true;
  return false;
}

static Verdict spelled_verdict(const char *word) {
  return has_stem(word, accepting_stems, LENGTH(accepting_stems))   ? VERDICT_ACCEPT
         : has_stem(word, rejecting_stems, LENGTH(rejecting_stems)) ? VERDICT_REJECT
                                                                    : VERDICT_UNKNOWN;
}

static Verdict marked_verdict(const char *word) {
  return is_among(word, accepting_marks, LENGTH(accepting_marks)) ? VERDICT_ACCEPT
         : is_among(word, rejecting_marks, LENGTH(rejecting_marks)) ||
                 is_among(word, failing_marks, LENGTH(failing_marks))
             ? VERDICT_REJECT
             : VERDICT_UNKNOWN;
}

// "qrej" and "haltreject" have nothing to show where the filler ends.
static const char *without_filler(const char *word) {
  for (size_t i = 0; i < LENGTH(fillers); i++) {
    if (!starts_with(word, fillers[i])) continue;
    const char *rest = word + strlen(fillers[i]);
    bool is_distinct = *word == 'q' || strlen(word) > 3;
    if (spelled_verdict(rest) || (is_distinct && marked_verdict(rest))) return rest;
  }
  return word;
}

// In lower case. A word is a run of letters, and a capital after a small letter starts another.
static Strings telling_words(Arena *arena, const char *name) {
  Strings words = {0};
  for (const char *at = name; *at;) {
    Text word = {.arena = arena};
    for (; isalpha((uint8_t)*at) &&
           !(word.count && isupper((uint8_t)*at) && islower((uint8_t)at[-1]));
         at++)
      text_format(&word, "%c", tolower((uint8_t)*at));
    if (!word.count)
      at++;
    else if (!is_among(word.items, fillers, LENGTH(fillers)))
      PUSH(arena, words, without_filler(word.items));
  }
  return words;
}

static bool negates_accept(const char *word) {
  for (size_t i = 0; i < LENGTH(negations); i++)
    if (starts_with(word, negations[i]) &&
        spelled_verdict(word + strlen(negations[i])) == VERDICT_ACCEPT)
      return true;
  return false;
}

Meaning meaning_of_name(Arena *arena, const char *name) {
  Arena *scratch = arena_child(arena);
  Strings words = telling_words(scratch, name);
  Meaning meaning = {0};
  for (size_t i = 0; i < words.count && meaning.verdict != VERDICT_REJECT; i++) {
    const char *word = words.items[i];
    bool is_negated = i && is_among(words.items[i - 1], negations, LENGTH(negations));
    Verdict verdict = negates_accept(word) ? VERDICT_REJECT : spelled_verdict(word);
    if (is_negated && verdict)
      verdict = verdict == VERDICT_ACCEPT ? VERDICT_REJECT : VERDICT_UNKNOWN;
    if (verdict)
      meaning = (Meaning){verdict, .is_plain = words.count == 1U + is_negated, .is_spelled = true};
  }
  // A letter with a number, such as r2, is one of a series.
  if (words.count == 1 && !meaning.verdict && (words.items[0][1] || !strpbrk(name, "0123456789"))) {
    meaning.verdict = marked_verdict(words.items[0]);
    meaning.needs_opposite = meaning.verdict == VERDICT_ACCEPT ||
                             is_among(words.items[0], failing_marks, LENGTH(failing_marks));
  }
  // And on its own it is one of A, B, C.
  if (!meaning.is_spelled && !name[*name != '\0'] && !strchr("yYnN", *name)) meaning = (Meaning){0};
  arena_free(scratch);
  return meaning;
}
