// What a running program reads, and how it comes to a pause. The interpreter and the machine both
// use this, and nothing else in common.
#pragma once

#include "support/source.h"
#include "support/text.h"

// Gives the next byte of the input, or a negative number at its end.
typedef struct {
  int (*next)(void *data);
  void *data;
} ByteSource;

// Integers are read when the first side asks for them, and kept for the second.
typedef struct {
  Arena *arena;
  ByteSource bytes;
  VECTOR(int64_t) integers;
  const char *why_no_more;
} Console;

// The integer at that position, from 0. If there is none, this returns why, and otherwise NULL.
const char *console_read(Console *console, size_t position, int64_t *integer);

typedef enum {
  PAUSE_WRITES,
  PAUSE_ENDS,
  PAUSE_ERROR,
  PAUSE_STEP_LIMIT,
  PAUSE_GC_FAILURE,
} PauseKind;

typedef struct {
  PauseKind kind;
  int64_t written;
  Place place;
  const char *cause; // of an error
} Pause;
