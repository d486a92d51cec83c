#include "support/context.h"

#include "support/limits.h"

#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

Status attempt(Context *context, void (*job)(void *data), void *data) {
  jmp_buf recovery;
  jmp_buf *outer = context->recovery;
  context->recovery = &recovery;
  if (setjmp(recovery) == 0) {
    job(data);
    context->status = STATUS_OK;
  }
  context->recovery = outer;
  return context->status;
}

void abandon(Context *context, Status status) {
  assert(context->recovery);
  context->status = status;
  longjmp(*context->recovery, 1);
}

// What a container allows, as control groups of version 2 or 1 show it.
static size_t container_memory(void) {
  static const char *const paths[] = {"/sys/fs/cgroup/memory.max",
                                      "/sys/fs/cgroup/memory/memory.limit_in_bytes"};
  size_t bytes = 0;
  for (size_t i = 0; !bytes && i < sizeof paths / sizeof *paths; i++) {
    FILE *file = fopen(paths[i], "re");
    char line[32];
    if (file && fgets(line, sizeof line, file)) bytes = strtoull(line, NULL, 10);
    if (file) fclose(file);
  }
  return bytes ? bytes : SIZE_MAX;
}

// On a small computer, the default must still come before the kernel's killer.
size_t default_memory_limit(void) {
  long pages = sysconf(_SC_PHYS_PAGES);
  size_t available = container_memory();
  if (pages > 0 && (size_t)pages * (size_t)sysconf(_SC_PAGESIZE) < available)
    available = (size_t)pages * (size_t)sysconf(_SC_PAGESIZE);
  return available / 2 < DEFAULT_MAX_MEMORY ? available / 2 : DEFAULT_MAX_MEMORY;
}
