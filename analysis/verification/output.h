// What one side has written to the output tape.
#pragma once

#include "tm/machine.h"

typedef struct {
  uint64_t length;
  VECTOR(Symbol) start; // as many of its first symbols as are kept
} Output;

// Takes each symbol as it is written. It may be zeroed.
typedef struct {
  void (*put)(void *data, const char *symbol);
  void *data;
} OutputSink;

// With 0 for `most_kept`, all of it is.
static inline void output_add(Arena *arena, Output *output, Symbol symbol, size_t most_kept) {
  if (!most_kept || output->length < most_kept) PUSH(arena, output->start, symbol);
  output->length++;
}

static inline Word kept_output(const Output *output) {
  return (Word){output->start.items, output->start.count};
}
static inline bool is_kept_whole(const Output *output) {
  return output->start.count == output->length;
}
