// A program's diagram, with a vertex for each statement.
#pragma once

#include "tm/program/syntax.h"
#include "tmc/reports/graph.h"

void draw_program(Graph *graph, const Script *script);
