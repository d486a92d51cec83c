#include "analysis/verification/verification.h"

#include "analysis/verification/long_words.h"
#include "tm/lint.h"
#include "tm/output.h"
#include "tm/word.h"

uint64_t default_lock_steps(const Machine *machine) {
  enum { USUAL = 10000, FEWER = 200 };
  return machine->branching || machine->listing ? FEWER : USUAL;
}

size_t default_max_length(const Machine *machine) {
  size_t length = 0, words = 1, of_length = 1;
  while (length < 8 && (words += of_length *= letter_count(machine)) <= 160) length++;
  return length ? length : 1;
}

// Returns whether both sides came to the same answer.
static bool record(Verification *verification, const Verifier *verifier, Finding finding) {
  Finding *first =
      finding.kind == FOUND_NO_ANSWER ? &verification->no_answer : &verification->mismatch;
  verification->partial_words += finding.is_partial;
  if (!finding.is_synthetic) verification->steps += MIN(finding.step, verifier->most_lock_steps);
  if (finding.kind == FOUND_AGREEMENT) return true;
  if (first->kind == FOUND_AGREEMENT ||
      (!finding.is_synthetic && finding.word.length < first->word.length)) {
    finding.word.symbols =
        arena_copy(verifier->arena, finding.word.symbols, finding.word.length, sizeof(Symbol));
    *first = finding;
  }
  return false;
}

static bool check_word(Verification *verification, const Verifier *verifier, Word word) {
  pulse_beat(verifier->options.run.pulse, (Position){0});
  return record(verification, verifier,
                verification->lock_step ? verify_word(verifier, word)
                                        : verify_verdict(verifier, word));
}

// Shortest first. A machine that loops on one word is likely to loop on many, so that ends it too.
static void check_short_words(Verification *verification, const Verifier *verifier) {
  Word word = {NEW_ARRAY(verifier->arena, Symbol, verification->max_length + 1), 0};
  while (word.length <= verification->max_length && check_word(verification, verifier, word)) {
    verification->words++;
    if (!word_advance(verifier->encoding->machine, &word)) break;
  }
}

static void check_term(Verification *verification, const Verifier *verifier) {
  check_short_words(verification, verifier);
  EACH (example, verifier->encoding->machine->examples) {
    if (verification->mismatch.kind != FOUND_AGREEMENT &&
        verification->mismatch.word.length <= example->word.length)
      continue;
    // A short example was among the words above.
    bool is_short = example->word.length <= verification->max_length &&
                    verification->no_answer.kind == FOUND_AGREEMENT;
    verification->examples += is_short || check_word(verification, verifier, example->word);
  }
}

// No configuration can be made up for such a term, so only whole runs take it far along the input.
// Its time is about the steps times the length, and each doubling of the length gets a share.
static void check_long_words(Verification *verification, const Verifier *verifier) {
  enum { EFFORT_A_DOUBLING = 1000000, LONGEST = 600 };
  const Machine *machine = verifier->encoding->machine;
  LongWords all = {verifier->arena, machine->input.names, {1}, {0}};
  all.letters.count = letter_count(machine);
  add_machine_words(&all, machine);
  add_random_words(&all);
  CheckOptions options = verifier->options;
  uint64_t spent[64] = {0};
  EACH (word, longer_than(&all, verification->max_length)) {
    uint64_t *effort = &spent[bit_length(word->length - 1)];
    if (*effort >= EFFORT_A_DOUBLING || word->length > LONGEST) continue;
    Arena *scratch = arena_child(verifier->arena);
    options.max_steps = MIN(verifier->options.max_steps, EFFORT_A_DOUBLING / word->length);
    Simulation run = simulate(scratch, machine, *word, &options);
    bool has_answer = is_decided(run.chances);
    arena_free(scratch);
    *effort += (run.steps + 1) * word->length;
    if (!has_answer) continue;
    if (!check_word(verification, verifier, *word)) return;
    verification->long_words++;
    verification->longest = word->length;
  }
}

static void check_example(Verification *verification, const Verifier *verifier,
                          const Example *example, bool *used) {
  const Machine *machine = verifier->encoding->machine;
  Verdict listed = example->accepted ? VERDICT_ACCEPT : VERDICT_REJECT,
          other = example->accepted ? VERDICT_REJECT : VERDICT_ACCEPT;
  Arena *arena = verifier->arena, *scratch = arena_child(arena);
  Simulation run = simulate(scratch, machine, example->word, &verifier->options);
  for (size_t i = 0; i < machine->rule_count; i++) used[i] |= run.rule_uses[i] > 0;
  const char *output = output_text(scratch, machine, kept_output(&run.output));
  if (is_ruled_out(scratch, run.chances, listed))
    PUSH(arena, verification->wrong_examples, {example, other, NULL});
  else if (example->output && is_decided(run.chances) && !equal(output, example->output))
    PUSH(arena, verification->wrong_examples, {example, listed, format(arena, "%s", output)});
  arena_free(scratch);
}

static void check_examples(Verification *verification, const Verifier *verifier) {
  const Machine *machine = verifier->encoding->machine;
  bool *used = NEW_ARRAY(verifier->arena, bool, machine->rule_count);
  EACH (example, machine->examples) check_example(verification, verifier, example, used);
  if (machine->examples.count && !machine->listing)
    verification->unexercised = rules_never_marked(verifier->arena, machine, used);
}

static Verification verify_term(Verifier verifier, size_t max_length) {
  Verification verification = {.lock_step = verifier.encoding->step, .max_length = max_length};
  check_term(&verification, &verifier);
  if (verifier.is_foreign && verification.mismatch.kind == FOUND_UNREADABLE) {
    Encoding *opaque = arena_copy(verifier.arena, verifier.encoding, 1, sizeof(Encoding));
    opaque->step = opaque->trans = NULL;
    verifier.encoding = opaque;
    verification = (Verification){.max_length = max_length};
    check_term(&verification, &verifier);
  }
  if (verification.lock_step && verification.mismatch.kind == FOUND_AGREEMENT)
    record(&verification, &verifier, verify_table(&verifier, &verification.table));
  if (!verification.lock_step && verification_status(&verification) == STATUS_OK)
    check_long_words(&verification, &verifier);
  check_examples(&verification, &verifier);
  return verification;
}

// Past a fault, the term would only stay in that state up to the step limit.
Verification verify_machine(Verifier verifier, size_t max_length) {
  const Machine *machine = verifier.encoding->machine;
  ProgramCheck program = {0};
  if (machine->listing)
    program = check_interpreter(verifier.arena, machine, max_length, &verifier.options);
  Verification verification = program_check_fails(&program)
                                  ? (Verification){.lock_step = true, .max_length = max_length}
                                  : verify_term(verifier, max_length);
  verification.program = program;
  return verification;
}

Status verification_status(const Verification *verification) {
  if (program_check_fails(&verification->program) ||
      verification->mismatch.kind != FOUND_AGREEMENT || verification->wrong_examples.count)
    return STATUS_CHECK_FAILED;
  return verification->no_answer.kind == FOUND_AGREEMENT ? STATUS_OK : STATUS_LIMIT;
}
