// Runs a word through the simulator and through the λ-term. Neither side learns anything from the
// other: each counts the machine's steps and stops at the limit by itself.
#pragma once

#include "encoder/bound.h"
#include "kam/run.h"
#include "tm/simulator.h"

#define DEFAULT_MAX_STEPS 10000000
#define DEFAULT_MAX_TRANSITIONS 100000000

typedef struct {
  uint64_t max_steps;       // of the machine
  uint64_t max_transitions; // 0 for no limit
  size_t max_states;        // live at once, of a probabilistic machine
  uint64_t seed;            // for one path of it
  bool shared_address_space;
  RunOptions run;
} CheckOptions;

typedef struct {
  Verdict verdict;
  bool halted;    // if so, an unknown verdict means that the result is not a boolean
  bool ran_out;   // of transitions
  uint64_t steps; // if the abstract machine can count them
  const AbstractMachine *machine;
  Figures figures;
} TermOutcome;

typedef struct {
  const Simulator *tm;
  TermOutcome kam;
  bool agree;
  EncodingKind encoding;
  bool has_bound, within_bound; // the bound is for the Space KAM
  Bound bound;
} CrossCheck;

// Each beat of the pulse counts steps as visits.
Simulator *simulate(Arena *arena, const Machine *machine, Word word, const CheckOptions *options);
TermOutcome run_term(Arena *arena, const Encoding *encoding, Word word,
                     const CheckOptions *options);
CrossCheck cross_check(Arena *arena, const Encoding *encoding, Word word,
                       const CheckOptions *options);

Status cross_check_status(const CrossCheck *check);
