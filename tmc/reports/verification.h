// What `tmc verify` found, as text and as JSON.
#pragma once

#include "analysis/verification/run_json.h"
#include "analysis/verification/verification.h"

void write_verification(Text *out, const Verifier *verifier, const Verification *verification);
json_t *json_of_verification(const Verifier *verifier, const Verification *verification);
