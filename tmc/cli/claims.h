// No output may replace an input of the same command, or another of its outputs.
#pragma once

#include "tmc/cli/options.h"

// Fails if two outputs are one file. From then on, to read any of them fails too.
void claim_outputs(const Invocation *invocation);
// Fails if that has happened, even where the command has carried on after the failure.
void require_claims_kept(Arena *arena);
// One more, which the option leads to.
void claim_output(const Invocation *invocation, Option option, const char *path);
