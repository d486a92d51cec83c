#include "support/process.h"

#include "support/diagnostic.h"
#include "support/system.h"

#include <errno.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

// On macOS a library cannot name it directly.
#ifdef __APPLE__
#include <crt_externs.h>
#define environ (*_NSGetEnviron())
#else
extern char **environ; // NOLINT(readability-redundant-declaration): POSIX has no header for it
#endif

bool tool_is_installed(Arena *arena, const char *command) {
  const char *path = getenv("PATH");
  EACH (folder, split(arena, path ? path : "/usr/bin:/bin", ":"))
    if (!access(format(arena, "%s/%s", **folder ? *folder : ".", command), X_OK)) return true;
  return false;
}

static void close_file(void *file) { fclose(file); }

// Files and not pipes, so that neither side can block the other.
static int scratch_file(Arena *arena) {
  FILE *file = tmpfile();
  if (!file)
    fail(arena, STATUS_BAD_INPUT, NOWHERE, "cannot make a temporary file: %s", strerror(errno));
  arena_on_free(arena, close_file, file);
  return fileno(file);
}

static Text contents(Arena *arena, int descriptor) {
  Text text = {.arena = arena};
  char buffer[BUFSIZ];
  for (ssize_t got; (got = pread(descriptor, buffer, sizeof buffer, (off_t)text.count)) > 0;)
    text_add_bytes(&text, buffer, (size_t)got);
  return text;
}

void require_tool(Arena *arena, Tool tool) {
  if (!tool_is_installed(arena, tool.argv[0]))
    fail(arena, STATUS_BAD_INPUT, NOWHERE,
         "this needs %s, and `%s` is not on the PATH; on Debian, install the package %s", tool.name,
         tool.argv[0], tool.package);
}

static int wait_for(Arena *arena, pid_t child, int output, ToolWatcher watcher) {
  enum { PAUSE_NANOSECONDS = 10000000 };
  int status = 0;
  for (pid_t ended; (ended = waitpid(child, &status, watcher.show ? WNOHANG : 0)) != child;) {
    if (ended < 0 && errno != EINTR) return -1;
    if (!watcher.show) continue;
    Text so_far = contents(arena, output);
    watcher.show(watcher.data, text_string(&so_far));
    arena_release(arena, so_far.items);
    nanosleep(&(struct timespec){0, PAUSE_NANOSECONDS}, NULL);
  }
  return status;
}

static ToolRun run(Arena *arena, Tool tool, const Text *input, ToolWatcher watcher) {
  require_tool(arena, tool);
  Arena *scratch = arena_child(arena);
  int files[] = {scratch_file(scratch), scratch_file(scratch), scratch_file(scratch)};
  if (!write_all(files[0], text_string(input), input->count) || lseek(files[0], 0, SEEK_SET))
    fail(arena, STATUS_BAD_INPUT, NOWHERE, "cannot write a temporary file: %s", strerror(errno));
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (int i = 0; i < 3; i++) posix_spawn_file_actions_adddup2(&actions, files[i], i);
  pid_t child;
  int error = posix_spawnp(&child, tool.argv[0], &actions, NULL, (char *const *)tool.argv, environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error) fail(arena, STATUS_BAD_INPUT, NOWHERE, "%s failed: %s", tool.name, strerror(error));
  ToolRun done = {.succeeded = !wait_for(scratch, child, files[1], watcher)};
  done.output = contents(arena, files[1]);
  done.errors = contents(arena, files[2]);
  arena_free(scratch);
  return done;
}

Text run_tool(Arena *arena, Tool tool, const Text *input) {
  ToolRun done = run(arena, tool, input, (ToolWatcher){0});
  if (!done.succeeded)
    fail(arena, STATUS_BAD_INPUT, NOWHERE, "%s failed: %s", tool.name, text_string(&done.errors));
  return done.output;
}

ToolRun watch_tool(Arena *arena, Tool tool, ToolWatcher watcher) {
  return run(arena, tool, &(Text){.arena = arena}, watcher);
}
