// `run` and `simulate` on every word of --inputs.
#pragma once

#include "tmc/cli/inputs.h"

typedef VECTOR(CheckOptions) RunSettings;

// Runs each word under each of the settings; with a NULL encoding, on the simulator alone.
Status run_batch(const Invocation *invocation, WordList list, const Encoding *encoding,
                 RunSettings settings);
