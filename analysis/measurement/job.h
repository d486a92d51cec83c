// One point of a sweep, and how to measure it.
#pragma once

#include "analysis/measurement/record.h"

typedef struct {
  Record record; // with the fields that name the run, and none of its figures
  size_t series;
  EncodingKind encoding;
  CheckOptions options;
  Family family;
  Word word; // from a file
} Job;

typedef VECTOR(Job) Jobs;

// Makes the cross-checked run, or all those of a worst case, and returns the record's JSON. It
// only reads the machine, so several threads may call it.
json_t *measure_job(Arena *arena, const Machine *machine, const Job *job, Pulse pulse);

// What the job's time grows with.
static inline uint64_t job_scale(const Job *job) {
  return job->record.setup.kind == WORDS_FILE ? job->word.length : job->record.size;
}
