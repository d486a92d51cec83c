// Pieces of the LaTeX files. Each file can be \input, or compiled alone by pdflatex.
#pragma once

#include "support/text.h"

// These stand around the content. `preamble` is read only if the file is compiled alone.
void tex_begin(Text *out, const char *preamble);
void tex_end(Text *out);

// For text mode. A character that pdflatex has no font for is spelled as U+…, with a warning.
void tex_text(Text *out, const char *text);

// For math mode: a Greek letter or a symbol; or NULL.
const char *tex_symbol(uint32_t character);
// The plain character that a subscript, or a superscript, stands for; or 0.
char lowered_character(uint32_t character);
char raised_character(uint32_t character);
// The bytes of a character and of the accents that combine with it.
size_t accented_width(const char *text);
