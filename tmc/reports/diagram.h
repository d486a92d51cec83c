// A machine's state graph, for Graphviz.
#pragma once

#include "support/text.h"
#include "tm/machine.h"

// A routine is one box, unless `open_routines` asks for its states.
void write_dot(Text *out, const Machine *machine, bool open_routines);
// The number of the vertex that stands for it while routines are boxes. NOT_FOUND for a program's,
// and for one that was added on import.
size_t vertex_of_state(const Machine *machine, size_t state);
// `picture` is "dot", or for Graphviz to draw, "svg", "pdf" or "png".
Text draw_diagram(Arena *arena, const Machine *machine, bool open_routines, const char *picture);
