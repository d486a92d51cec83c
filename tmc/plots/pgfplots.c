// A figure as LaTeX, for the package pgfplots. Each curve holds its exact figures as a table.
#include "tmc/plots/plot.h"

#include "support/map.h"
#include "tmc/reports/tex.h"

#include <inttypes.h>

static const char *const marks[MARK_COUNT] = {"*",         "square*", "triangle*", "diamond*",
                                              "pentagon*", "o",       "square",    "triangle"};

static void add_option(Text *out, const char *name, const char *text) {
  text_format(out, "  %s={", name);
  tex_text(out, text);
  text_add(out, "},\n");
}

static void add_x_ticks(Text *out, Axes axes) {
  Strings places = {0}, labels = {0};
  if (axes.has_empty_word) {
    PUSH(out->arena, places, "0.5");
    PUSH(out->arena, labels, "0");
  }
  for (uint64_t tick = 1; (double)tick < axes.x_to; tick *= (uint64_t)axes.x_tick_factor) {
    PUSH(out->arena, places, format(out->arena, "%" PRIu64, tick));
    PUSH(out->arena, labels,
         tick < 1000 ? TOP(places) : format(out->arena, "$2^{%d}$", __builtin_ctzll(tick)));
  }
  text_format(out, "  xmode=log, xtick={%s}, xticklabels={%s},\n",
              join(out->arena, places.items, places.count, ","),
              join(out->arena, labels.items, labels.count, ","));
}

static void add_axes(Text *out, const Panel *panel, Axes axes) {
  static const char *const y_scales[] = {[SCALE_LINEAR] = "",
                                         [SCALE_LOG] = " ymode=log,",
                                         [SCALE_EXPONENTS] =
                                             " yticklabel={$10^{\\pgfmathprintnumber{\\tick}}$},"};
  add_option(out, "title", panel->title);
  add_option(out, "xlabel", panel->x_label);
  add_option(out, "ylabel", panel->y_label);
  if (panel->log_x) add_x_ticks(out, axes);
  text_format(out, "  xmin=%g, xmax=%g, ymin=%g, ymax=%g,%s\n", axes.x_from, axes.x_to, axes.y_from,
              axes.y_to, y_scales[axes.y_scale]);
}

// TeX limits a line's length.
static const char *readable_digits(Arena *arena, const char *digits) {
  enum { MOST_DIGITS = 1000 };
  size_t length = strlen(digits);
  return length <= MOST_DIGITS ? digits
                               : format(arena, "%c.%.15se%zu", *digits, digits + 1, length - 1);
}

static void add_curve(Text *out, const Panel *panel, Axes axes, const Curve *curve) {
  static const char *const styles[] = {[CURVE_POINTS] = "mark=",
                                       [CURVE_DASHED] = "dashed",
                                       [CURVE_STEPS] = "const plot mark right",
                                       [CURVE_CROSSES] = "only marks, mark=x, mark size=3pt"};
  bool has_exponents = axes.y_scale == SCALE_EXPONENTS;
  text_format(out, "\\addplot[tmc%s, %s%s%s] table[%s, y=%s] {\nx y%s\n", curve_colour(curve),
              styles[curve->style],
              curve->style == CURVE_POINTS ? marks[curve->colour % MARK_COUNT] : "",
              is_in_key(panel, curve) ? "" : ", forget plot",
              axes.has_empty_word ? "x expr={max(\\thisrow{x}, 0.5)}" : "x=x",
              has_exponents ? "exponent" : "y", has_exponents ? " exponent" : "");
  EACH (point, curve->points) {
    text_format(out, "%" PRIu64 " %s", point->x, readable_digits(out->arena, point->y));
    text_add(out, has_exponents ? format(out->arena, " %.6f\n", y_exponent(*point)) : "\n");
  }
  text_add(out, "};\n");
  if (!is_in_key(panel, curve)) return;
  text_add(out, "\\addlegendentry{");
  tex_text(out, curve->label);
  text_add(out, "}\n");
}

static void add_panel(Text *out, const Panel *panel) {
  Axes axes = axes_of(panel, 0);
  text_add(out, "\\begin{tikzpicture}[baseline=(current axis.north)]\n\\begin{axis}[\n");
  add_axes(out, panel, axes);
  text_add(out, "  tmc defaults, tmc/.try]\n");
  EACH (curve, panel->curves)
    if (curve->points.count) add_curve(out, panel, axes, curve);
  text_add(out, "\\end{axis}\n\\end{tikzpicture}");
}

static void define_colours(Text *out, Figure figure) {
  Map defined = {.arena = out->arena};
  EACH (panel, figure) {
    EACH (curve, panel->curves) {
      const char *colour = curve_colour(curve);
      void **slot = map_string_slot(&defined, colour);
      if (!*slot) text_format(out, "\\definecolor{tmc%s}{HTML}{%s}%%\n", colour, colour);
      *slot = curve;
    }
  }
}

// For the y axis's label and numbers.
static int ems_beside_panel(Figure figure) {
  EACH (panel, figure) {
    Axes axes = axes_of(panel, 0);
    if (axes.y_scale == SCALE_EXPONENTS || (axes.y_scale == SCALE_LINEAR && axes.y_to > 1e5))
      return 7;
  }
  return 5;
}

// The key goes below its panel, where it hides nothing whatever the document's width.
static void define_style(Text *out, Figure figure) {
  text_format(
      out,
      "\\edef\\tmcpanel{\\the\\dimexpr%s\\linewidth-%dem\\relax}%%\n"
      "\\pgfplotsset{compat=1.16, tmc defaults/.style={\n"
      "  scale only axis, width=\\tmcpanel, height=0.7*\\tmcpanel, font=\\footnotesize,\n"
      "  axis lines*=left, tick align=outside, grid=major, grid style={black!10},\n"
      "  scaled ticks=false,\n"
      "  every axis plot/.append style={semithick, mark size=1.5pt},\n"
      "  title style={text width=\\tmcpanel, align=flush center},\n"
      "  legend style={at={(0,0)}, anchor=north west, yshift=-3.2em, draw=none, inner xsep=0pt,\n"
      "    nodes={text width=\\tmcpanel-2.5em, text depth=, align=flush left, inner "
      "ysep=1pt}}}}%%\n",
      figure.count > 1 ? "0.5" : "", ems_beside_panel(figure));
}

Text pgfplots_figure(Arena *arena, Figure figure) {
  Text out = {.arena = arena};
  tex_begin(&out, "  \\usepackage{pgfplots}\\pagestyle{empty}\n");
  define_colours(&out, figure);
  define_style(&out, figure);
  for (size_t i = 0; i < figure.count; i++) {
    text_add(&out, i % 2 ? "\\hfill\n" : i ? "\\par\\medskip\\noindent\n" : "\\noindent\n");
    add_panel(&out, &figure.items[i]);
  }
  text_add(&out, "%\n");
  tex_end(&out);
  return out;
}
