// A window of a program's run on the interpreter, one statement a row.
#pragma once

#include "support/text.h"
#include "tm/program/program.h"

typedef struct {
  const Machine *machine;
  Word word;
  uint64_t seed;
  uint64_t from, count;
} LinesRequest;

typedef struct {
  uint64_t number;
  const Statement *statement;
  Strings names, values; // of the variables that have one, before it runs
} Line;

typedef struct {
  VECTOR(Line) lines;
  Verdict verdict; // unknown if it faults, or goes on past the window
  Fault fault;
} Lines;

// Of a program that guesses, it follows the first path that accepts, or else the first of all.
Lines record_lines(Arena *arena, const LinesRequest *request);
void write_lines_text(Text *out, const Lines *lines);
void write_lines_json(Text *out, const Lines *lines);
