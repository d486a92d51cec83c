// A deterministic machine as a Coq file, which defines `the_machine`.
#pragma once

#include "tm/machine.h"

const char *machine_source_text(Arena *arena, const Machine *machine);
