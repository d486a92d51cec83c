// The stepping page: one self-contained file, with the run as JSON and the script that shows it.
#pragma once

#include "tmc/tracing/trace.h"

// For as many rows as leave the page under a megabyte, and take a few seconds at most.
Room room_on_a_page(Arena *arena);
void write_trace_page(Text *out, const TraceRequest *request, const Trace *window);
