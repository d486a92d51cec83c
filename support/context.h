// The one handle that a job carries: its memory budget, its diagnostics and its way out.
//
// Code that cannot go on calls `fail` (diagnostic.h), which jumps back to the innermost `attempt`.
// All memory belongs to arenas, so the jump leaks nothing. Contexts share no state, which is what
// lets separate ones run on separate threads.
#pragma once

#include "support/target.h"

#include <setjmp.h>
#include <stdbool.h>
#include <stddef.h>

// Also the exit codes of the command.
typedef enum {
  STATUS_OK = 0,
  STATUS_CHECK_FAILED = 1,
  STATUS_BAD_INPUT = 2,
  STATUS_LIMIT = 3,
} Status;

typedef struct Diagnostic Diagnostic;

// Sees each file that is about to be read, and may refuse it by failing.
typedef struct {
  void (*check)(void *data, int descriptor, const char *path);
  void *data;
} ReadGuard;

typedef struct {
  size_t memory_limit, memory_used;
  ReadGuard reading; // may be zeroed
  jmp_buf *recovery;
  Status status; // what the latest jump carried
  Diagnostic *diagnostics;
  size_t diagnostic_count, error_count;
} Context;

// Runs `job`, and returns the status that it failed with, or STATUS_OK.
Status attempt(Context *context, void (*job)(void *data), void *data);

_Noreturn void abandon(Context *context, Status status);
