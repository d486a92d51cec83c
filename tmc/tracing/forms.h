// A trace in each of its forms.
#pragma once

#include "analysis/verification/run_json.h"
#include "tmc/reports/table.h"
#include "tmc/tracing/trace.h"

// forms.c
Table trace_table(Arena *arena, const Trace *trace);
void write_trace_text(Text *out, const Trace *trace);
json_t *json_of_row(Arena *arena, const Trace *trace, const TraceRow *row);
void write_trace_lines(Text *out, const Trace *trace);

void write_trace_latex(Text *out, const Trace *trace); // latex.c
void write_trace_page(Text *out, const Trace *trace);  // page.c
