// The Turing machine's side of the stepping page: thousands of steps, each as the action that it
// takes and the term's figures. The page replays the actions on the tapes.
#pragma once

#include "support/json.h"
#include "tmc/tracing/trace.h"

// It covers the window, and beyond that as many steps as fit in `bytes` of JSON.
json_t *record_track(Arena *arena, const TraceRequest *request, const Trace *window, size_t bytes);
