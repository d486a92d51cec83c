// Errors and warnings. They gather in the context, and whoever owns it decides how to show them:
//
//   parity.yaml:5:43: error: no state is named 'od'; did you mean 'odd'?
//       - {input: 1, input-head: right, next: od}
//                                             ^
#pragma once

#include "support/source.h"
#include "support/text.h"

typedef enum { SEVERITY_ERROR, SEVERITY_WARNING, SEVERITY_NOTE } Severity;
const char *severity_name(Severity severity);

struct Diagnostic {
  Diagnostic *next;
  Severity severity;
  uint32_t line, column;
  const char *file; // "" when there is no place
  const char *message;
  const char *text; // all of it, as above
};

void error_at(Arena *arena, Place place, const char *pattern, ...) PRINTF_LIKE(3);
void warn_at(Arena *arena, Place place, const char *pattern, ...) PRINTF_LIKE(3);
void note_at(Arena *arena, Place place, const char *pattern, ...) PRINTF_LIKE(3);
void diagnose(Context *context, Severity severity, Place place, const char *pattern,
              va_list arguments);

// An error after which the job cannot go on.
_Noreturn void fail(Arena *arena, Status status, Place place, const char *pattern, ...)
    PRINTF_LIKE(4);

// Ends the job if errors have gathered. Readers call it last, to report all errors in one pass.
void stop_on_errors(Arena *arena);

void diagnostics_clear(Context *context);
void diagnostics_move(Context *from, Context *to);
// Where the next one will be; and forgets the warnings and notes that have come since.
Diagnostic **diagnostics_end(Context *context);
void diagnostics_drop(Diagnostic **from);
