// The machines of tm-specs/ are built in, so that their names work wherever tmc is.
#pragma once

#include "support/source.h"

// NULL if no shipped machine has that name.
const Source *shipped_source(Arena *arena, const char *name);
Strings shipped_names(Arena *arena);

// What a SPEC stands for: a file or "-"; or else a shipped machine; or else bbchallenge notation.
const Source *machine_source(Arena *arena, const char *spec);
