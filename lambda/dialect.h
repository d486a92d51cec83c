// The text that host.c puts around terms, in each host language.
#pragma once

#include <stddef.h>

typedef struct {
  size_t most_binders, most_arguments; // that one function takes, and that one call passes
  const char *function_open, *binder_before, *binder_after, *function_body, *function_close;
  const char *call_open, *call_head, *argument_before, *call_close; // "#" is the argument count
  const char *barrier_open, *barrier_close; // keep a compiler from joining what was split
  const char *define_open, *define_value, *define_close;
  const char *list_separator, *prologue;
  const char *tap_prologue; // defines `tap`, which makes a function print a character when called
  const char *tap_open, *tap_close; // "#" is the character's code point
  const char *run_open, *run_with_input,
      *run_close; // "@" is the letters, "#" the word, "$" the end
} Dialect;

extern const Dialect host_dialects[]; // by HostLanguage
