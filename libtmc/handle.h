// What the library's calls share. None of it is installed.
#pragma once

#include "analysis/verification/cross_check.h"
#include "analysis/verification/submission.h"
#include "libtmc/tmc.h"

enum { FIGURE_KINDS = TMC_P_UNDECIDED + 1 };

// What the latest call found.
typedef struct {
  tmc_verdict result;
  const char *figures[FIGURE_KINDS], *growths[FIGURE_KINDS];
  const char *output, *witness, *counterexample, *json;
} Findings;

// The arenas are children of `root`, and each may point into those before it.
struct tmc_handle {
  Arena *root, *loaded, *compiled, *latest_call;
  const Machine *machine;
  LoadOptions load_options;
  const Encoding *encoding;
  bool is_compiled; // so that `encoding` can be made again, as `kind`
  EncodingKind kind;
  size_t memory_when_compiled;
  Findings found;
  char *messages;
};

// The arguments of any one call.
typedef struct {
  tmc_handle *tmc;
  const char *text;
  size_t length; // of the text
  size_t max_length;
  const uint64_t *sizes;
  size_t size_count;
  uint64_t max_steps;
  tmc_encoding encoding;
  bool has_length; // the text does not end with a NUL
} Request;

// Runs `job` on the request, and gathers its messages.
tmc_status perform(void (*job)(void *request), Request *request);
// For what a call returns; it lasts until the next.
Arena *call_arena(tmc_handle *tmc);
const Machine *require_machine(const tmc_handle *tmc);
const Encoding *require_encoding(tmc_handle *tmc);
// Gives its memory back. It is made again when it is next required.
void forget_encoding(tmc_handle *tmc);
// A file or a shipped machine.
Contender load_named(Arena *arena, const char *spec);
// 0 `max_steps` is the machine's usual limit.
CheckOptions usual_options(const Machine *machine, uint64_t max_steps);
