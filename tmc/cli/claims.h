// No output may replace an input of the same command, or another of its outputs.
#pragma once

#include "tmc/cli/options.h"

// Fails if two outputs are one file. From then on, to read any of them fails too.
void claim_outputs(const Invocation *invocation);
