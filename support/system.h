// The few things that several layers need of the operating system.
#pragma once

#include "support/arena.h"

#include <pthread.h>

// On a clock that never goes back.
double seconds_now(void);
bool start_thread(pthread_t *thread, void *(*work)(void *data), void *data);
bool write_all(int descriptor, const char *bytes, size_t length);

// With those above it. It is true if the folder is there in the end.
bool make_folders(Arena *arena, const char *path);
// A new one in `parent`, or with NULL among the temporary files. It goes with the arena.
const char *temporary_folder(Arena *arena, const char *parent);
// With its files. It has no folders in it.
void remove_folder(const char *path);
