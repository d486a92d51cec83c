// How much of the computer this process may use.
#pragma once

#include <stddef.h>

size_t usable_cores(void);
// At most half of what it may use, so that the limit comes before the kernel's killer.
size_t default_memory_limit(void);
// The lowest memory limit of its control groups and of those above them, or SIZE_MAX. `root` is put
// before /proc and /sys.
size_t cgroup_memory_limit(const char *root);
