// SM5 and K--: reading a program in either, and running it. docs/sm5.md is the manual.
#pragma once

#include "companions/sm5/console.h"

typedef struct {
  const struct Order *code;
  const struct KNode *tree; // NULL unless it is K--
} Sm5Program;

// It is SM5 if it has a `::` outside its comments, or is just `empty`. Otherwise it is K--.
Sm5Program sm5_load(Arena *arena, const Source *source);
// As SM5 text that reads back.
void sm5_emit(Text *out, Sm5Program program);

typedef struct {
  uint64_t max_steps;
  uint64_t most_cells; // UINT64_MAX for no collector
  ByteSource input;
  void (*write)(void *data, int64_t integer);
  void (*trace)(void *data, const char *line); // may be NULL
  void *data;
  size_t trace_width;
} Sm5Options;

typedef struct {
  Pause ending;           // for an error in K--, as the interpreter puts it
  const char *difference; // between the interpreter and the machine, or NULL
  uint64_t steps, peak_cells, live_cells, collections;
} Sm5Outcome;

// K-- runs on both sides, which are compared at each write and at the end.
Sm5Outcome sm5_run(Arena *arena, Sm5Program program, const Sm5Options *options);
