// One fuzz target for each parser. Each also checks what must hold of anything that it accepts.
#pragma once

#include "support/source.h"

typedef struct {
  const char *name; // also of its folder in cases/
  void (*read)(Arena *arena, const Source *source);
} FuzzTarget;

extern const FuzzTarget fuzz_targets[]; // up to the first without a name

// Aborts on a fault. Returns the status with which the bytes were read or refused.
Status fuzz_once(const FuzzTarget *target, const char *bytes, size_t length);
