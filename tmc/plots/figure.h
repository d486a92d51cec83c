// What a plot shows: panels of curves. Every way of drawing one takes its axes and colours from
// here.
#pragma once

#include "support/text.h"

typedef struct {
  uint64_t x;
  const char *y; // as digits, since it may be beyond a double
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

typedef enum {
  SCALE_LINEAR,
  SCALE_LOG,
  SCALE_EXPONENTS, // the axis carries the powers of ten themselves
} Scale;

typedef struct {
  double x_from, x_to, y_from, y_to;
  int x_tick_factor; // on a logarithmic axis
  bool has_empty_word;
  Scale y_scale;
} Axes;

// `key_share` of the height stays clear above the curves.
Axes axes_of(const Panel *panel, double key_share);
// The empty word has no place on a logarithmic axis, so it stands where ½ would.
double x_place(const Panel *panel, Point point);
double y_exponent(Point point);

// As RRGGBB.
const char *curve_colour(const Curve *curve);
// With the colours, they tell this many curves apart: 7 · 8.
enum { MARK_COUNT = 8 };

// A curve whose label an earlier one has stays out of the key, as does an empty one.
bool is_in_key(const Panel *panel, const Curve *curve);
