// A figure in each of its formats.
#pragma once

#include "tmc/cli/options.h"
#include "tmc/plots/figure.h"

// plot.c. From the file's name. Fails if that names no format, or if gnuplot is needed and missing.
const char *picture_format(Arena *arena, const char *path);
// `picture` is "svg", "pdf", "png", "tex", or "gp" for gnuplot's script.
Text render_figure(Arena *arena, Figure figure, const char *picture);
// To each file that --plot names.
void write_plots(const Invocation *invocation, Figure figure);

// gnuplot.c
void require_gnuplot(Arena *arena);
Text gnuplot_figure(Arena *arena, Figure figure, const char *picture);

// pgfplots.c
Text pgfplots_figure(Arena *arena, Figure figure);
