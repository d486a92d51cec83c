// The cross-check for probabilistic machines: the exact probability of each verdict, once from the
// simulator and once from the algebraic machine.
#pragma once

#include "analysis/verification/cross_check.h"
#include "tm/distribution.h"

#define DEFAULT_PROBABILISTIC_STEPS 1000
#define DEFAULT_MAX_STATES 250000
// One configuration can be several closures, depending on the rule that made it.
#define CLOSURES_A_CONFIGURATION 8

typedef struct {
  const char *accept, *reject, *undecided; // in lowest terms
} Chances;

// All counts are the most of any path.
typedef struct {
  const Machine *machine;
  Word word;
  Chances chances;
  uint64_t steps, cells, input_read;
  const uint64_t *rule_uses;
} SimulatedChances;

typedef struct {
  SimulatedChances tm;
  Chances kam;
  uint64_t kam_steps, beta;
  Space peak;
  bool agree, within_bound;
  EncodingKind encoding;
  Bound bound;
} ChanceCheck;

// The spec's own step limit, or else the default for a run of all paths or of one.
uint64_t usual_max_steps(const Machine *machine, bool all_paths);

SimulatedChances simulate_chances(Arena *arena, const Machine *machine, Word word,
                                  const CheckOptions *options);
ChanceCheck check_chances(Arena *arena, const Encoding *encoding, Word word,
                          const CheckOptions *options);
Status chance_check_status(const ChanceCheck *check);

// "accept" or "reject" if that is certain, "unknown" if anything is undecided, and else "mixed".
const char *chances_result(Chances chances);
// Whether the verdict's probability is at most 1/2, even if all that is undecided went its way.
bool is_ruled_out(Arena *arena, Chances chances, Verdict verdict);
