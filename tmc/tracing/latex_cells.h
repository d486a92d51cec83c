// From the cells of a trace to LaTeX. All of them can be broken across lines.
#pragma once

#include "lambda/definitions.h"
#include "support/text.h"

// In ems, the most that stands between two places to break: in any cell, and in one of words.
#define WIDEST_PIECE 5.0
double widest_word(const char *cell);

// A term, an environment or a stack, as mathematics. The names of definitions are in sans serif.
const char *latex_state(Arena *arena, const char *cell, const Definitions *names);
// "sea_nv" as the paper's arrow.
const char *latex_rule(Arena *arena, const char *name);
// "^ [0] $", with the head's cell underlined.
const char *latex_tape(Arena *arena, const char *cell);
// `font` is a command such as "\\texttt".
const char *latex_words(Arena *arena, const char *font, const char *cell);
