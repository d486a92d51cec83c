// The stepping page: one self-contained file, with the run as JSON and the script that shows it.
#pragma once

#include "tmc/tracing/trace.h"

// Drops the window's last rows, if it is too large for a page of less than a megabyte.
void fit_window_to_page(Arena *arena, Trace *window);
void write_trace_page(Text *out, const TraceRequest *request, const Trace *window);
