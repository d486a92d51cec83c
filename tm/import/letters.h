// Which symbols a machine's words are made of. Other tools' files do not say.
#pragma once

#include "tm/machine.h"

// A spec's input alphabet. For an imported machine, its symbols without the blank and the marks.
Strings likely_letters(Arena *arena, const Machine *machine);
