// An imported machine as it was written, in the usual notation of classic machines: 1→0,L.
#pragma once

#include "tm/import/classic.h"
#include "tmc/reports/graph.h"

void draw_classic(Graph *graph, const Classic *classic);
