// What `tmc verify` found, as text.
#pragma once

#include "analysis/verification/verification.h"

void write_verification(Text *out, const Verifier *verifier, const Verification *verification);
