// A window of a run, as rows that the text, LaTeX, JSON Lines and HTML forms all show.
#pragma once

#include "analysis/verification/cross_check.h"

// The Turing machine before one of its steps.
typedef struct {
  uint64_t number;
  const char *state, *input;
  Strings tapes;
  const char *output;        // the end of it so far; NULL if the machine has none
  const char *rule, *origin; // that it is about to apply; "" if it has halted
  uint32_t line;
} TraceStep;

typedef struct {
  uint64_t transitions, beta;
  const char *rule; // that led here; NULL in the first state, and between machine steps
  const char *cells[MAX_COLUMNS];
  const char *closures, *bits; // as digits. By machine steps, the peaks since the row before
  const TraceStep *step;       // the latest that the term has begun, or NULL
  // The time to get here from the row before, in transitions: they are taken one by one, or if that
  // is quicker, on a fast engine that then has to write its state out.
  uint64_t cost;
} TraceRow;

typedef struct {
  const char *title;
  const AbstractMachine *machine;
  const Machine *spec;      // NULL for a plain term
  const Definitions *names; // that the cells use
  bool by_steps;
  VECTOR(TraceRow) rows;
  bool halted; // within the window
} Trace;

// Is shown each row, and ends the window by returning false. It may be zeroed.
typedef struct {
  bool (*has_more)(void *data, const TraceRow *row);
  void *data;
} Room;

typedef struct {
  const char *title;
  Program program;
  RunOptions run;
  Notation notation;
  const Machine *spec;
  Word word;
  Choices guesses;
  bool by_steps, over_routines, decimal;
  uint64_t from, count; // in transitions, or in machine steps
  Room room;
} TraceRequest;

// Goes on to where the term begins that step, with peaks since here. False if it does not get
// there.
bool run_to_step(Run *run, uint64_t step, uint64_t most_transitions);
Trace record_trace(Arena *arena, const TraceRequest *request);
