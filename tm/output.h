// Reads a machine's output one symbol at a time, running it only as far as that takes.
#pragma once

#include "tm/simulator.h"

typedef struct {
  Simulator *simulator;
  Word pending; // what the latest step wrote, and has not been read
} OutputReader;

// NO_SYMBOL once the machine has halted, or has made `max_steps` steps in all.
Symbol read_output(OutputReader *reader, uint64_t max_steps);

const char *output_text(Arena *arena, const Machine *machine, Word output);
