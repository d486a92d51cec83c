// What a run comes to: the exact probability of each verdict. A run on one path puts all of it on
// one, so every kind of machine has the same kind of result.
#pragma once

#include "tm/machine.h"

typedef struct {
  const char *accept, *reject, *undecided; // in lowest terms
  bool has_fault;                          // then all is undecided
} Chances;

Chances certainly(Verdict verdict);
Chances faulting(void);
bool chances_equal(Chances a, Chances b);
bool is_decided(Chances chances);
// VERDICT_UNKNOWN unless one verdict has probability 1.
Verdict certain_verdict(Chances chances);
// "accept" or "reject" if that is certain, "fault", "unknown" if anything else is undecided,
// and else "mixed".
const char *chances_result(Chances chances);
// Whether the verdict's probability is at most 1/2, even if all that is undecided went its way.
bool is_ruled_out(Arena *arena, Chances chances, Verdict verdict);
