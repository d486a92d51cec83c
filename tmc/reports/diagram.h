// A machine's state graph, for Graphviz.
#pragma once

#include "support/text.h"
#include "tm/machine.h"

// A routine is one box, unless `open_routines` asks for its states.
void write_dot(Text *out, const Machine *machine, bool open_routines);
// `picture` is "svg", "pdf" or "png".
Text render_dot(const Text *dot, const char *picture);
