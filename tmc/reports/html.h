// Pieces of the self-contained HTML pages.
#pragma once

#include "tmc/reports/table.h"

// <tag>text</tag>
void html_element(Text *out, const char *tag, const char *text);
// The first row is the header.
void html_table(Text *out, const Table *table);

// What Graphviz or gnuplot drew. It scrolls where it is too wide to read.
void html_picture(Text *out, const char *description, Text svg);

// Everything up to the content, with the style sheet in it; and everything after.
void html_begin(Text *out, const char *title, const char *body_class);
void html_end(Text *out);
