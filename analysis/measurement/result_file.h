// Result files: JSON Lines, one record a line, appended as each run ends.
#pragma once

#include "analysis/measurement/record.h"

// A last line that a crash cut short is left out, with a warning.
Records read_results(Arena *arena, const Source *source);

// Fails unless every record is of the machine with that hash.
void require_one_spec(Arena *arena, Records records, const char *hash, const char *name);

typedef struct {
  const char *path;
  int descriptor;
  Records records;     // that it had when it was opened
  Scoutings unwritten; // they go on the next line, so that the file is enough for a report
} ResultFile;

// Creates or opens the file, and locks it until the arena is freed.
ResultFile *open_results(Arena *arena, const char *path, const char *spec_hash,
                         const char *spec_name);
void append_result(Arena *arena, ResultFile *file, const Record *record);
