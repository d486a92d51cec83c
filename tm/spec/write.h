// Writes a machine in tmc's YAML format, with routines expanded. It reads back to the same machine.
#pragma once

#include "support/text.h"
#include "tm/machine.h"

void spec_write(Text *out, const Machine *machine);
