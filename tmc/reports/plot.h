// Figures, drawn by gnuplot: one or more panels side by side.
#pragma once

#include "tmc/cli/options.h"

typedef struct {
  double x, log_y; // to base 10, since y may be beyond a double
} Point;

typedef enum { CURVE_POINTS, CURVE_DASHED, CURVE_STEPS, CURVE_CROSSES } CurveStyle;

typedef struct {
  const char *label; // NULL keeps it out of the key
  size_t colour;
  CurveStyle style;
  VECTOR(Point) points;
} Curve;

typedef struct {
  const char *title, *x_label, *y_label;
  bool log_x; // the y axis turns logarithmic by itself when its range is wide
  VECTOR(Curve) curves;
} Panel;

typedef VECTOR(Panel) Figure;

// `picture` is "svg", "pdf", "png", or "gp" for the script itself.
Text render_figure(Arena *arena, Figure figure, const char *picture);
// From the file's name. Fails if that names no format, or if gnuplot is needed and missing.
const char *picture_format(Arena *arena, const char *path);
// To each file that --plot names.
void write_plots(const Invocation *invocation, Figure figure);
