// What a verification found, and what it left unchecked, for other programs.
#pragma once

#include "analysis/verification/run_json.h"
#include "analysis/verification/verification.h"

Strings not_checked(const Verifier *verifier, const Verification *verification);
json_t *json_of_verification(const Verifier *verifier, const Verification *verification);
