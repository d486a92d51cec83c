// Has Coq prove that a term simulates its machine on every word.
#pragma once

#include "analysis/proof/coq.h"

typedef struct {
  Status status;      // STATUS_OK only if Coq has accepted the theorem, with no assumption
  const char *reason; // otherwise, why not. That does not show the term to be wrong
  const char *coq_version;
  // Where the proof stops, if that is in a step:
  bool has_place;
  size_t state;
  Symbol input, *work; // NO_SYMBOL for a tape that was not looked at
  Strings missing;     // combinators that nothing in the term behaves as
} Proof;

// Fails, and names the reason, unless the theorem covers such a machine and encoding.
void require_provable(Arena *arena, const Machine *machine, EncodingKind kind);
// Why no proof can even be attempted for this term; or NULL.
const char *why_not_attempted(const Encoding *encoding);

Proof prove(Arena *arena, const Encoding *encoding, CoqWatcher watcher);
// How many states Proof.v has passed, when it has printed this much.
size_t states_passed(const Machine *machine, const char *output);
