// From the options of `tmc measure` to what they ask for.
#pragma once

#include "analysis/measurement/plan.h"
#include "tmc/cli/options.h"

SweepRequest read_sweep_request(const Invocation *invocation);
