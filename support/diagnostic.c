// Diagnostics take their memory from malloc and not from an arena, so that they can still report
// that the arenas' budget is spent.
#include "support/diagnostic.h"

#include "support/limits.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>

enum { LONGEST_MESSAGE = 1024, SHOWN_BEFORE_CARET = 80, SHOWN_CHARACTERS = 120 };

const char *severity_name(Severity severity) {
  return severity == SEVERITY_ERROR ? "error" : severity == SEVERITY_WARNING ? "warning" : "note";
}

static const char *skip_characters(const char *line, size_t count) {
  for (; count && *line && *line != '\n'; count--)
    for (line++; utf8_continues(*line);) line++;
  return line;
}

// Control characters would move the caret, or drive the terminal.
static void write_visibly(FILE *out, const char *from, const char *to) {
  for (; from < to; from++) fputc(iscntrl((uint8_t)*from) ? ' ' : *from, out);
}

static void write_excerpt(FILE *out, Place place) {
  const char *line = place.source->text;
  for (uint32_t number = 1; number < place.line && *line; number++) {
    line += strcspn(line, "\n");
    line += *line == '\n';
  }
  size_t before = place.column ? place.column - 1 : 0;
  size_t hidden = before > SHOWN_BEFORE_CARET ? before - SHOWN_BEFORE_CARET : 0;
  const char *from = skip_characters(line, hidden), *to = skip_characters(from, SHOWN_CHARACTERS);
  fputs(hidden ? " …" : "  ", out);
  write_visibly(out, from, to);
  fprintf(out, "%s\n  %*s^\n", *to && *to != '\n' ? "…" : "", (int)(before - hidden), "");
}

// The message, the file name and the full text, one after the other, behind the Diagnostic.
static Diagnostic *render(Severity severity, Place place, const char *message) {
  const char *file = place.source ? place.source->name : "";
  char *bytes = NULL;
  size_t length = 0;
  FILE *out = open_memstream(&bytes, &length);
  if (!out) return NULL;
  fprintf(out, "%*s%s%c%s%c%s", (int)sizeof(Diagnostic), "", message, 0, file, 0,
          *file ? file : "tmc");
  if (place.line) fprintf(out, ":%u:%u", place.line, place.column);
  fprintf(out, ": %s: ", severity_name(severity));
  write_visibly(out, message, message + strlen(message));
  fputc('\n', out);
  if (place.source && place.line) write_excerpt(out, place);
  bool failed = ferror(out);
  if (fclose(out) || failed || !bytes) {
    free(bytes);
    return NULL;
  }
  Diagnostic *diagnostic = (Diagnostic *)bytes;
  *diagnostic = (Diagnostic){.severity = severity, .line = place.line, .column = place.column};
  diagnostic->message = bytes + sizeof(Diagnostic);
  diagnostic->file = diagnostic->message + strlen(message) + 1;
  diagnostic->text = diagnostic->file + strlen(file) + 1;
  return diagnostic;
}

static void append(Context *context, Severity severity, Place place, const char *message) {
  Diagnostic *added = render(severity, place, message), **end = &context->diagnostics;
  for (; added && *end; end = &(*end)->next) {
    // A routine or an anchor that is used twice shows the same fault twice.
    if (severity != SEVERITY_NOTE && equal((*end)->text, added->text)) {
      free(added);
      return;
    }
  }
  if (added) *end = added;
}

void diagnose(Context *context, Severity severity, Place place, const char *pattern,
              va_list arguments) {
  context->error_count += severity == SEVERITY_ERROR;
  if (++context->diagnostic_count == MAX_DIAGNOSTICS + 1)
    append(context, SEVERITY_NOTE, NOWHERE, "further warnings and notes are left out");
  if (context->diagnostic_count > MAX_DIAGNOSTICS && severity != SEVERITY_ERROR) return;

  char message[LONGEST_MESSAGE];
  if (vsnprintf(message, sizeof message, pattern, arguments) >= LONGEST_MESSAGE) {
    size_t end = LONGEST_MESSAGE - sizeof "…";
    while (utf8_continues(message[end])) end--;
    memcpy(message + end, "…", sizeof "…");
  }
  append(context, severity, place, message);
  if (context->error_count >= MAX_DIAGNOSTICS) {
    append(context, SEVERITY_NOTE, NOWHERE, "too many errors; stopping here");
    abandon(context, STATUS_BAD_INPUT);
  }
}

#define DIAGNOSE(severity)                                                                         \
  va_list arguments;                                                                               \
  va_start(arguments, pattern);                                                                    \
  diagnose(arena_context(arena), severity, place, pattern, arguments);                             \
  va_end(arguments)

void error_at(Arena *arena, Place place, const char *pattern, ...) { DIAGNOSE(SEVERITY_ERROR); }

void warn_at(Arena *arena, Place place, const char *pattern, ...) { DIAGNOSE(SEVERITY_WARNING); }

void note_at(Arena *arena, Place place, const char *pattern, ...) { DIAGNOSE(SEVERITY_NOTE); }

void fail(Arena *arena, Status status, Place place, const char *pattern, ...) {
  DIAGNOSE(SEVERITY_ERROR);
  abandon(arena_context(arena), status);
}

void stop_on_errors(Arena *arena) {
  if (arena_context(arena)->error_count) abandon(arena_context(arena), STATUS_BAD_INPUT);
}

Diagnostic **diagnostics_end(Context *context) {
  Diagnostic **end = &context->diagnostics;
  while (*end) end = &(*end)->next;
  return end;
}

void diagnostics_drop(Diagnostic **from) {
  while (*from) {
    Diagnostic *first = *from;
    *from = first->next;
    free(first);
  }
}

void diagnostics_clear(Context *context) {
  diagnostics_drop(&context->diagnostics);
  context->diagnostic_count = context->error_count = 0;
}

void diagnostics_move(Context *from, Context *to) {
  *diagnostics_end(to) = from->diagnostics;
  to->diagnostic_count += from->diagnostic_count;
  to->error_count += from->error_count;
  from->diagnostics = NULL;
  diagnostics_clear(from);
}
