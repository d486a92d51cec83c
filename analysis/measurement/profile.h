// Where one run's space goes, and when.
#pragma once

#include "analysis/verification/cross_check.h"
#include "encoder/parts.h"

// The steps after the previous window's, up to this one's.
typedef struct {
  uint64_t step, cells;
  uint64_t closures, bits; // the peaks within the window
} Window;

typedef struct {
  Word word;
  VECTOR(Window) timeline;
  uint64_t peak_step; // the bits first peak after this many steps, and before one more
  Parts peak;
} Profile;

// Of the first `steps` steps on the Space KAM. It makes the run three times.
Profile *profile_run(Arena *arena, const Encoding *encoding, Word word, uint64_t steps,
                     const CheckOptions *options);
