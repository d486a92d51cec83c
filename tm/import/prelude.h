// The states that copy the word to the work tapes of an imported machine, and rewind. The input is
// not read again.
#pragma once

#include "tm/import/classic.h"

// The machine has the classic states so far. This adds the rest, and sets the start.
void supply_prelude(Machine *machine, Classic *classic);

// How many steps come before the machine's own first. 0 if it was not imported.
uint64_t prelude_steps(const Machine *machine, Word word);

// The symbol that this letter of a word puts on a tape; NULL for a mark or a separator.
const char *copied_as(const Classic *classic, const char *letter);
