// What a state's name says of the verdict, in the formats that have no other way to say it.
#pragma once

#include "tm/machine.h"

typedef struct {
  Verdict verdict; // VERDICT_UNKNOWN if it says nothing
  bool is_plain; // as `q_reject` is; `qr` and `reject_odd` may well name states that go on working
  bool is_spelled;     // as `reject_odd` is, and `qr` is not
  bool needs_opposite; // `ok` and `error` are verdicts only if some other name gives the other one
} Meaning;

Meaning meaning_of_name(Arena *arena, const char *name);
