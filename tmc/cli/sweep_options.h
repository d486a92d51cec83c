// From the options of `tmc measure` and `tmc report` to what they ask for.
#pragma once

#include "analysis/measurement/plan.h"
#include "tmc/cli/options.h"

SweepRequest read_sweep_request(const Invocation *invocation);

// Scouts what those series need and `known` lacks, with progress.
Scoutings scout_series(const Invocation *invocation, const Machine *machine, Setups series,
                       Scoutings known);
