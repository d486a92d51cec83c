// What either machine makes of a program.
#pragma once

#include "companions/destinations/syntax.h"

// The top of a value, whichever machine holds it. A function is FORM_LAMBDA.
typedef struct {
  LdForm form;
  uint64_t number;
  const void *parts[2];
} View;

typedef struct {
  const void *value; // NULL if the machine did not come to one
  View (*view)(const void *value);
  const char *stuck; // why it could not go on; never so for a well-typed program
  uint64_t steps, peak_frames;
  uint64_t copied; // nodes of shared ampars
} LdRun;

#define READS_A_HOLE "a hole is read"
#define WRITES_TWICE "a hole is written twice"
#define NO_RULE "no rule applies"

// machine.c: with environments, and with holes that are written in place.
LdRun run_in_place(Arena *arena, const LdFile *file, uint64_t max_steps);

typedef struct {
  void (*show)(void *data, const char *line); // may be NULL
  void *data;
  size_t width;
} Tracer;

// reference.c: by substitution and renaming, as the paper has it. A step takes time in proportion
// to the state, so it gives up once it has looked at `max_effort` nodes.
LdRun run_reference(Arena *arena, const LdFile *file, uint64_t max_steps, uint64_t max_effort,
                    Tracer tracer);

// printing.c: the value, as its type has it written. NULL, with the run stuck, if it holds a hole.
const char *value_text(Arena *arena, LdFile *file, LdRun *run);
