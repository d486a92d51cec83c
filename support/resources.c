#include "support/resources.h"

#include "support/limits.h"
#include "support/text.h"

#include <limits.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

size_t usable_cores(void) {
#ifdef __linux__
  // A batch system confines a job to the cores that it has granted.
  cpu_set_t granted;
  if (!sched_getaffinity(0, sizeof granted, &granted)) return (size_t)CPU_COUNT(&granted);
#endif
  return (size_t)MAX(sysconf(_SC_NPROCESSORS_ONLN), 1);
}

static size_t limit_in_file(const char *path) {
  FILE *file = fopen(path, "re");
  char line[32];
  size_t bytes = file && fgets(line, sizeof line, file) ? strtoull(line, NULL, 10) : 0;
  if (file) fclose(file);
  return bytes ? bytes : SIZE_MAX;
}

// A container shows its own group at the top, whatever the group's name, so the top always counts.
static size_t lowest_limit(const char *root, const char *mount, char *group, const char *name) {
  size_t lowest = SIZE_MAX;
  for (char *end = group + strlen(group); end; end = strrchr(group, '/')) {
    *end = '\0';
    char path[PATH_MAX];
    if (snprintf(path, sizeof path, "%s%s%s/%s", root, mount, group, name) >= PATH_MAX) continue;
    size_t limit = limit_in_file(path);
    lowest = MIN(lowest, limit);
  }
  return lowest;
}

// A line is "number:controllers:group". Version 2 has one, with no controllers.
static size_t limit_of_line(const char *root, char *line) {
  line[strcspn(line, "\n")] = '\0';
  char *controllers = strchr(line, ':'), *group = controllers ? strchr(++controllers, ':') : NULL;
  if (!group) return SIZE_MAX;
  *group++ = '\0';
  if (!*controllers) return lowest_limit(root, "/sys/fs/cgroup", group, "memory.max");
  if (!strstr(controllers, "memory")) return SIZE_MAX;
  return lowest_limit(root, "/sys/fs/cgroup/memory", group, "memory.limit_in_bytes");
}

size_t cgroup_memory_limit(const char *root) {
  char line[PATH_MAX];
  snprintf(line, sizeof line, "%s/proc/self/cgroup", root);
  FILE *groups = fopen(line, "re");
  size_t lowest = SIZE_MAX;
  while (groups && fgets(line, sizeof line, groups)) {
    size_t limit = limit_of_line(root, line);
    lowest = MIN(lowest, limit);
  }
  if (groups) fclose(groups);
  return lowest;
}

size_t default_memory_limit(void) {
  long pages = sysconf(_SC_PHYS_PAGES);
  size_t allowed = cgroup_memory_limit(""),
         installed = pages > 0 ? (size_t)pages * (size_t)sysconf(_SC_PAGESIZE) : SIZE_MAX;
  return MIN(MIN(allowed, installed) / 2, DEFAULT_MAX_MEMORY);
}
