// Words for a machine whose spec may not say which ones make it work.
#pragma once

#include "tm/machine.h"

// The spec's families; or if it has none, the simple pattern that makes it work hardest.
Families usual_families(Arena *arena, const Machine *machine);
// Random words, palindromes, and runs of each letter.
Families simple_families(Arena *arena, Strings letters);
// The spec's family of that name, or else the text as a pattern.
Family family_named(Arena *arena, const Machine *machine, const char *text);
