#include "tmc/cli/process.h"

#include "support/diagnostic.h"
#include "tmc/cli/output.h"

#include <errno.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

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

Text run_tool(Arena *arena, Tool tool, const Text *input) {
  require_tool(arena, tool);
  Arena *scratch = arena_child(arena);
  int files[] = {scratch_file(scratch), scratch_file(scratch), scratch_file(scratch)};
  if (!write_all(files[0], text_string(input), input->count) || lseek(files[0], 0, SEEK_SET))
    fail(arena, STATUS_BAD_INPUT, NOWHERE, "cannot write a temporary file: %s", strerror(errno));
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (int i = 0; i < 3; i++) posix_spawn_file_actions_adddup2(&actions, files[i], i);
  pid_t child;
  int status = 0,
      error = posix_spawnp(&child, tool.argv[0], &actions, NULL, (char *const *)tool.argv, environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error || waitpid(child, &status, 0) < 0 || status) {
    Text complaint = contents(arena, files[2]);
    fail(arena, STATUS_BAD_INPUT, NOWHERE, "%s failed: %s", tool.name,
         error ? strerror(error) : text_string(&complaint));
  }
  Text output = contents(arena, files[1]);
  arena_free(scratch);
  return output;
}
