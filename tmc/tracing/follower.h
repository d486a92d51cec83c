// The simulator on the path that a trace takes, and the end of what it has output.
#pragma once

#include "tmc/tracing/trace.h"

enum { SHOWN_OUTPUT = 32 };

typedef struct {
  Simulator *simulator;
  Symbol latest_output[SHOWN_OUTPUT];
  uint64_t output_length;
} Follower;

Follower follower_new(Arena *arena, const TraceRequest *request);
void follow_to(Follower *follower, uint64_t step);
// NULL if the machine has no output tape.
const char *output_so_far(Arena *arena, const Follower *follower);
