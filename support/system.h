// The few things that several layers need of the operating system.
#pragma once

#include <stdbool.h>
#include <stddef.h>

// On a clock that never goes back.
double seconds_now(void);
bool write_all(int descriptor, const char *bytes, size_t length);
