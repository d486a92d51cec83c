// The Space KAM's closures in a trace: (t, [x←c]·[y←d]), or just its name if t has one.
#pragma once

#include "kam/closure.h"
#include "kam/notation.h"

void note_closure(const Notation *notation, Text *cell, const Closure *closure);
void note_environment(const Notation *notation, Text *cell, const Closure *closure);
// The entries from `bottom` up to `top`, top first.
void note_stack(const Notation *notation, Text *cell, Closures stack, size_t bottom, size_t top);
