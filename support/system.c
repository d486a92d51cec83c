#include "support/system.h"

#include "support/diagnostic.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

double seconds_now(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

// The usual stack of a thread is far smaller on musl and on macOS.
bool start_thread(pthread_t *thread, void *(*work)(void *data), void *data) {
  enum { STACK_BYTES = 8 << 20 };
  pthread_attr_t attributes;
  if (pthread_attr_init(&attributes)) return false;
  bool started = !pthread_attr_setstacksize(&attributes, STACK_BYTES) &&
                 !pthread_create(thread, &attributes, work, data);
  pthread_attr_destroy(&attributes);
  return started;
}

bool write_all(int descriptor, const char *bytes, size_t length) {
  while (length) {
    ssize_t written = write(descriptor, bytes, length);
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) bytes += written, length -= (size_t)written;
  }
  return true;
}

bool make_folders(Arena *arena, const char *path) {
  for (const char *slash = path; *slash && (slash = strchr(slash + 1, '/'));)
    mkdir(copy_string(arena, path, (size_t)(slash - path)), 0777);
  struct stat status;
  return !mkdir(path, 0777) || (errno == EEXIST && !stat(path, &status) && S_ISDIR(status.st_mode));
}

void remove_folder(const char *path) {
  DIR *folder = opendir(path);
  if (!folder) return;
  for (const struct dirent *entry; (entry = readdir(folder));)
    unlinkat(dirfd(folder), entry->d_name, 0);
  closedir(folder);
  rmdir(path);
}

static void remove_temporary(void *path) { remove_folder(path); }

const char *temporary_folder(Arena *arena, const char *parent) {
  const char *usual = getenv("TMPDIR");
  if (!parent) parent = usual && *usual ? usual : "/tmp";
  char *path = (char *)format(arena, "%s/tmc-XXXXXX", parent);
  if (!mkdtemp(path))
    fail(arena, STATUS_BAD_INPUT, NOWHERE, "cannot make a folder in %s: %s", parent,
         strerror(errno));
  arena_on_free(arena, remove_temporary, path);
  return path;
}
