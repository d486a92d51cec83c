// Compares the term with the simulator at every step, and not only at the end.
#pragma once

#include "analysis/verification/cross_check.h"

typedef enum {
  FOUND_AGREEMENT,
  FOUND_MISMATCH,
  FOUND_UNREADABLE, // what the term passed to `trans` is not a configuration
  FOUND_NO_ANSWER,  // a limit was reached
} FindingKind;

typedef struct {
  FindingKind kind;
  Word word;
  uint64_t step;         // steps compared so far, which for a mismatch is where it lies
  bool is_partial;       // past the lock-step limit, only verdicts and step counts were compared
  bool is_synthetic;     // the step began in a made-up configuration, and not in a run on `word`
  bool loops;            // the machine has no answer, and never will
  const Rule *rule;      // that the step applied, or NULL
  const char *before;    // the configuration that the step began in, or NULL
  const char *simulator; // what each side came to
  const char *term;
} Finding;

typedef struct {
  Arena *arena;
  const Encoding *encoding;
  CheckOptions options;
  uint64_t most_lock_steps;
  bool is_foreign; // a term that tmc did not compile, which may be made in any way
} Verifier;

Finding verify_verdict(const Verifier *verifier, Word word);
Finding verify_word(const Verifier *verifier, Word word);
// One step from any configuration, or from a final one the return to the continuation.
Finding verify_step(const Verifier *verifier, const Configuration *start);
