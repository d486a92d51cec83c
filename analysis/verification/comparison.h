// Looks for a word on which a machine and a reference differ. Both run on the simulator, but a
// reference that is a deterministic program runs on its interpreter.
#pragma once

#include "analysis/verification/simulation.h"

#define USUAL_LENGTH SIZE_MAX

typedef struct {
  Arena *scratch; // for all but the result
  const Machine *reference, *machine;
  Strings letters;        // that the words are made of
  bool letters_are_given; // even if there are none
  size_t max_length;      // up to which all words are tried; USUAL_LENGTH lets their cost decide
  CheckOptions options;   // with 0 for `max_steps`, each machine has its usual limit
} Contest;

// What one machine makes of one word.
typedef struct {
  Chances chances;
  const char *remark; // why there is no verdict, or why the word is not even read; or NULL
  const char *output; // of an accepted word, if outputs are compared; or NULL
} Answer;

typedef struct {
  const char *word; // NULL if there is no such word
  size_t length;
  Answer reference, got;
} Witness;

typedef struct {
  Witness counterexample; // the shortest that was found
  bool is_shortest;       // of all words
  Witness first_unknown;
  uint64_t unknown_words;
  bool gave_up; // on the remaining words, since too many met the limit
  // Coverage:
  uint64_t short_words, long_words, accepted_words; // the last by the reference
  size_t lengths_covered;                           // every word below this length was tried
  size_t longest;
} Comparison;

Comparison compare_machines(Arena *arena, const Contest *contest);
Status comparison_status(const Comparison *comparison);
// "accept", "reject", "unknown", a probability of accepting, or an output.
const char *answer_text(Arena *arena, Answer answer);
