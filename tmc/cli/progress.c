#include "tmc/cli/progress.h"

#include "tmc/cli/output.h"

#include <stdio.h>
#include <unistd.h>

static void wipe(void *progress) { progress_clear(progress); }

Progress *progress_start(Arena *arena, const char *activity) {
  Progress *progress = NEW(arena, Progress);
  double now = seconds_now();
  *progress = (Progress){arena, activity, now, now + 0.3, .enabled = is_terminal(STDERR_FILENO)};
  arena_on_free(arena, wipe, progress);
  return progress;
}

bool progress_is_due(const Progress *progress) {
  return progress->enabled && seconds_now() > progress->shown + 0.2;
}

void progress_show(Progress *progress, const char *pattern, ...) {
  progress->shown = seconds_now();
  progress->visible = true;
  fprintf(stderr, "\r%s for %.0f s", progress->activity, progress->shown - progress->started);
  va_list arguments;
  va_start(arguments, pattern);
  vfprintf(stderr, pattern, arguments);
  va_end(arguments);
  fputs("\033[K", stderr);
}

void progress_clear(Progress *progress) {
  if (progress->visible) fputs("\r\033[K", stderr);
  progress->visible = false;
}

static void show_position(void *data, Position position) {
  Progress *progress = data;
  if (!progress_is_due(progress)) return;
  Arena *scratch = arena_child(progress->arena);
  progress_show(progress, "%s%s",
                position.visits ? format(scratch, ", step %s", grouped(scratch, position.visits))
                                : "",
                position.transitions
                    ? format(scratch, ", transition %s", grouped(scratch, position.transitions))
                    : "");
  arena_free(scratch);
}

Pulse progress_pulse(Progress *progress) { return (Pulse){show_position, progress}; }
