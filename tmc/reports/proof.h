// The outcome of `tmc prove`, as text and as JSON.
#pragma once

#include "analysis/proof/proof.h"
#include "support/json.h"

// `folder` is where the files were left, or NULL.
void write_proof(Text *out, const Encoding *encoding, const Proof *proof, const char *folder);
json_t *json_of_proof(const Encoding *encoding, const Proof *proof);
