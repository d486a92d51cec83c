// Reads a machine from a file in any supported format, which is recognised by its content.
#pragma once

#include "tm/machine.h"

// For a format that has final states.
typedef enum { BY_FINAL_STATE, BY_HALTING, BY_HALTING_IN_FINAL } AcceptBy;

typedef struct {
  Strings routine_folders; // the spec's own folder comes first
  // For other tools' files:
  Strings words;              // that will be run; their symbols join the alphabets
  Strings accepting;          // the states to accept in, if not the format's own
  const char *start;          // likewise
  const char *tape_separator; // in a word, between the inputs of the tapes
  AcceptBy accept_by;
  bool nondeterministic;  // rules with one key are choices, and do not replace each other
  bool is_one_of_several; // if so, a spec passes over these, which are meant for the others
} LoadOptions;

Machine *machine_load(Arena *arena, const Source *source, LoadOptions options);

// Whether the text holds a machine in bbchallenge notation, on its first line.
bool looks_like_bbchallenge(Arena *arena, const char *text);
