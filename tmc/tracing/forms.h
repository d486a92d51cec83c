// A trace in each of its forms.
#pragma once

#include "analysis/verification/run_json.h"
#include "tmc/reports/table.h"
#include "tmc/tracing/trace.h"

// How a table of machine steps gives the next rule.
typedef enum { RULES_BY_PLACE, RULES_IN_WORDS } RuleStyle;

// forms.c
Table trace_table(Arena *arena, const Trace *trace, RuleStyle rules);
void write_trace_text(Text *out, const Trace *trace);
json_t *json_of_digits(Arena *arena, const char *digits);
void write_trace_lines(Text *out, const Trace *trace);

void write_trace_latex(Text *out, const Trace *trace); // latex.c
