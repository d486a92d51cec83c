#include "tmc/plots/figure.h"

#include "analysis/measurement/record.h"

#include <math.h>

enum { HIGHEST_EXPONENT = 30, WIDEST_LINEAR_RATIO = 50 };

// Okabe and Ito's colours, which stay apart for colour-blind readers.
static const char *const colours[] = {"0072B2", "D55E00", "009E73", "CC79A7",
                                      "E69F00", "56B4E9", "000000"};

const char *curve_colour(const Curve *curve) { return colours[curve->colour % LENGTH(colours)]; }

double x_place(const Panel *panel, Point point) {
  return fmax((double)point.x, panel->log_x ? 0.5 : 0);
}

double y_exponent(Point point) { return digits_log2(point.y) / log2(10); }

static void set_y_axis(Axes *axes, const Panel *panel, double low, double high, double key_share) {
  double stretch = 1.05 / (1 - key_share);
  if (high > HIGHEST_EXPONENT) {
    axes->y_scale = SCALE_EXPONENTS;
    axes->y_to = high * stretch;
  } else if (panel->log_x && high - low > log10(WIDEST_LINEAR_RATIO)) {
    axes->y_scale = SCALE_LOG;
    axes->y_from = pow(10, low) / 1.5;
    axes->y_to = axes->y_from * pow(pow(10, high) / axes->y_from, stretch);
  } else {
    axes->y_to = pow(10, high) * stretch;
  }
}

Axes axes_of(const Panel *panel, double key_share) {
  double left = INFINITY, right = 1, low = INFINITY, high = 0;
  EACH (curve, panel->curves) {
    EACH (point, curve->points) {
      left = fmin(left, x_place(panel, *point));
      right = fmax(right, x_place(panel, *point));
      low = fmin(low, y_exponent(*point));
      high = fmax(high, y_exponent(*point));
    }
  }
  Axes axes = {.x_to = right};
  if (panel->log_x)
    axes = (Axes){fmin(left, right) / 1.3, right * 1.3,
                  .x_tick_factor = right > 4096 * left ? 16
                                   : right > 64 * left ? 4
                                                       : 2,
                  .has_empty_word = left < 1};
  set_y_axis(&axes, panel, low, high, key_share);
  return axes;
}

bool is_in_key(const Panel *panel, const Curve *curve) {
  if (!curve->label || !curve->points.count) return false;
  for (const Curve *earlier = panel->curves.items; earlier != curve; earlier++)
    if (earlier->style != CURVE_POINTS && earlier->points.count && earlier->label &&
        equal(earlier->label, curve->label))
      return false;
  return true;
}
