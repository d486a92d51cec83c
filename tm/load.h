// Reads a machine from a file in any supported format, which is recognised by its content.
#pragma once

#include "tm/machine.h"

typedef struct {
  Strings routine_folders; // the spec's own folder comes first
  // For other tools' files:
  Strings words;          // that will be run; their symbols join the alphabets
  Strings accepting;      // the states to accept in, if not the format's own
  const char *start;      // likewise
  bool is_one_of_several; // if so, a spec passes over those two, which are meant for the others
} LoadOptions;

Machine *machine_load(Arena *arena, const Source *source, LoadOptions options);

// Whether the text starts as a machine in bbchallenge notation does.
bool looks_like_bbchallenge(const char *text);
