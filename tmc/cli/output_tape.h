// --output-tape: a machine's output goes to a file as it is written.
#pragma once

#include "analysis/verification/check_options.h"
#include "tmc/cli/output.h"

typedef struct {
  Draft *draft; // NULL if the option is not given
  Text pending;
} OutputTape;

// Directs the run's output to the file, and keeps only its start in memory.
OutputTape *output_tape_start(const Invocation *invocation, const Machine *machine,
                              CheckOptions *options);
void output_tape_finish(OutputTape *tape);
