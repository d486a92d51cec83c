// What `tmc eval` found on one machine, as text and as JSON.
#pragma once

#include "analysis/verification/run_json.h"
#include "lambda/syntax.h"
#include "lambda/values.h"

typedef struct {
  const AbstractMachine *machine;
  Syntax syntax; // de Bruijn notation is answered in kind
  Figures figures;
  const Term *result; // NULL at a limit
  bool decoded;       // whether readings were asked for
  Readings readings;
} Evaluation;

typedef VECTOR(Evaluation) Evaluations;

// The term, or its size if it is too large, or "unknown" for NULL. A width of 0 is no limit.
const char *result_text(Arena *arena, const Term *result, size_t width);

void write_evaluations(Text *out, Evaluations evaluations);
// The result, and its figures in a comment, so that a file of these reads back.
void write_evaluation_line(Text *out, const Evaluation *evaluation);
json_t *json_of_evaluation(Arena *arena, const Evaluation *evaluation);
