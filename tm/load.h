// Reads a machine from a file in any supported format, which is recognised by its content.
#pragma once

#include "tm/machine.h"

typedef struct {
  Strings routine_folders; // the spec's own folder comes first
} LoadOptions;

Machine *machine_load(Arena *arena, const Source *source, LoadOptions options);
