#include "tmc/reports/plot.h"

#include "support/diagnostic.h"
#include "support/process.h"
#include "tmc/cli/output.h"

#include <ctype.h>
#include <math.h>
#include <strings.h>

static const char *const gnuplot_command[] = {"gnuplot", "--default-settings", NULL};
static const Tool gnuplot = {"gnuplot", "gnuplot-nox", gnuplot_command};

// Okabe and Ito's colours, which stay apart for colour-blind readers. Each also has its own mark.
static const char *const colours[] = {"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                      "#e69f00", "#56b4e9", "#000000"};
static const int marks[] = {7, 5, 9, 13, 11, 6, 4, 8};

// A panel is half of the figure's width, or all of it if its texts are long.
enum { CHARACTERS_A_HALF = 44, CHARACTERS_A_ROW = 92, KEY_ROWS_INSIDE = 4 };
// Above this power of ten, a y axis carries the exponents themselves.
enum { HIGHEST_EXPONENT = 30 };

typedef struct {
  Text script;
  bool draws_glyphs; // or else leaves that to the viewer
  bool is_stacked;
} Plotter;

// ---- Text

// Cairo draws a character that no font has as a box many times the size of the picture.
static bool has_font(Arena *arena, uint32_t character) {
  enum { END_OF_CYRILLIC = 0x500 };
  const char *const command[] = {"fc-list", format(arena, ":charset=%x", character), "family",
                                 NULL};
  if (character < 0x80 || !tool_is_installed(arena, command[0])) return character < END_OF_CYRILLIC;
  return run_tool(arena, (Tool){"fontconfig", "fontconfig", command}, &(Text){.arena = arena})
      .count;
}

static const char *drawable(Arena *arena, const char *text) {
  Text out = {.arena = arena};
  for (size_t width; *text; text += width) {
    width = utf8_width(text);
    uint32_t character = utf8_decode(text);
    if (has_font(arena, character)) {
      text_add_bytes(&out, text, width);
      continue;
    }
    text_format(&out, "[U+%04X]", character);
    warn_at(arena, NOWHERE,
            "no installed font has U+%04X, so the plot spells it out; an SVG keeps it", character);
  }
  return text_string(&out);
}

// gnuplot runs what stands in backquotes, and reads escapes. So all punctuation goes in as octal,
// and so does a digit after it, which would be taken for part of the escape.
static void add_string(Plotter *plotter, const char *text) {
  Text *script = &plotter->script;
  text = abbreviate(script->arena, text, SIZE_MAX);
  if (plotter->draws_glyphs) text = drawable(script->arena, text);
  text_add(script, "\"");
  for (bool is_escaped = false; *text; text++) {
    is_escaped = isdigit((uint8_t)*text)
                     ? is_escaped
                     : isascii(*text) && !isalpha((uint8_t)*text) && !strchr(" ,.-:()", *text);
    text_format(script, is_escaped ? "\\%03o" : "%c", *text);
  }
  text_add(script, "\"");
}

// A text that is wider than the figure shrinks, so that none of it is cut.
static void add_font(Text *script, size_t characters) {
  if (characters > CHARACTERS_A_ROW)
    text_format(script, " font \",%.2f\"", fmax(10.0 * CHARACTERS_A_ROW / (double)characters, 1));
  else
    text_add(script, " font \"\"");
}

static void set_text(Plotter *plotter, const char *setting, const char *text) {
  text_format(&plotter->script, "set %s ", setting);
  add_string(plotter, text);
  add_font(&plotter->script, utf8_length(text));
  text_add(&plotter->script, " noenhanced\n");
}

static size_t widest_label(const Panel *panel) {
  size_t widest = 0;
  EACH (curve, panel->curves) widest = MAX(widest, curve->label ? utf8_length(curve->label) : 0);
  return widest;
}

static size_t key_rows(const Panel *panel) {
  size_t rows = 0;
  EACH (curve, panel->curves) rows += curve->label && curve->points.count;
  return rows;
}

// ---- Axes

// The empty word has no place on a logarithmic axis, so it stands where ½ would.
static double place_of(const Panel *panel, double x) { return panel->log_x ? fmax(x, 0.5) : x; }

typedef struct {
  Point low, high;
} Extent;

static Extent extent_of(const Panel *panel) {
  Extent extent = {{INFINITY, INFINITY}, {1, 0}};
  EACH (curve, panel->curves) {
    EACH (point, curve->points) {
      double x = place_of(panel, point->x);
      extent.low = (Point){fmin(extent.low.x, x), fmin(extent.low.log_y, point->log_y)};
      extent.high = (Point){fmax(extent.high.x, x), fmax(extent.high.log_y, point->log_y)};
    }
  }
  return extent;
}

static void set_x_axis(Text *script, const Panel *panel, double low, double high) {
  text_add(script, "unset logscale\nset format x \"%h\"\nset xtics autofreq\n");
  if (!panel->log_x) {
    text_format(script, "set xrange [0:%g]\n", high);
    return;
  }
  text_format(script,
              "set logscale x 2\nset format x \"%%.0f\"\nset xrange [%g:%g]\nset xtics 1,%d\n",
              fmin(low, high) / 1.3, high * 1.3,
              high > 4096 * low ? 16
              : high > 64 * low ? 4
                                : 2);
  if (low < 1) text_add(script, "set xtics add (\"0\" 0.5)\n");
}

// The room at the top is for the key.
static void set_y_axis(Text *script, const Panel *panel, double low, double high) {
  if (high > HIGHEST_EXPONENT)
    text_format(script, "set format y \"10^{%%.0f}\"\nset yrange [0:%g]\n", high * 1.3);
  else if (panel->log_x && high - low > log10(50))
    text_format(script, "set logscale y\nset format y \"10^{%%L}\"\nset yrange [%g:%g]\n",
                pow(10, low) / 1.5, pow(10, high + (high - low) * 0.2));
  else
    text_format(script, "set format y \"%%h\"\nset yrange [0:%g]\n", pow(10, high) * 1.3);
}

// ---- Panels

static void add_curve(Plotter *plotter, const Curve *curve) {
  static const char *const styles[] = {[CURVE_POINTS] = "linespoints lw 1.6 ps 0.6",
                                       [CURVE_DASHED] = "lines lw 1.2 dt 2",
                                       [CURVE_STEPS] = "fsteps lw 1.4",
                                       [CURVE_CROSSES] = "points pt 2"};
  Text *script = &plotter->script;
  text_format(script, ", '-' with %s lc rgb \"%s\"", styles[curve->style],
              colours[curve->colour % LENGTH(colours)]);
  if (curve->style == CURVE_POINTS)
    text_format(script, " pt %d", marks[curve->colour % LENGTH(marks)]);
  text_add(script, curve->label ? " title " : " notitle");
  if (curve->label) add_string(plotter, curve->label);
}

static void add_panel(Plotter *plotter, const Panel *panel) {
  Text *script = &plotter->script;
  Extent extent = extent_of(panel);
  set_text(plotter, "title", panel->title);
  set_text(plotter, "xlabel", panel->x_label);
  set_text(plotter, "ylabel", panel->y_label);
  set_x_axis(script, panel, extent.low.x, extent.high.x);
  set_y_axis(script, panel, extent.low.log_y, extent.high.log_y);
  text_format(script, "set key %s vertical Left reverse noenhanced samplen 2",
              key_rows(panel) > KEY_ROWS_INSIDE ? "bmargin left maxcols 1 height 0.5"
                                                : "inside top left height 0");
  add_font(script, widest_label(panel));
  text_add(script, "\nplot NaN notitle");
  EACH (curve, panel->curves)
    if (curve->points.count) add_curve(plotter, curve);
  text_add(script, "\n");
  EACH (curve, panel->curves) {
    EACH (point, curve->points)
      text_format(script, "%.15g %.12g\n", place_of(panel, point->x),
                  extent.high.log_y > HIGHEST_EXPONENT ? point->log_y : pow(10, point->log_y));
    if (curve->points.count) text_add(script, "e\n");
  }
}

// `height` is in panels without a key below them.
static void set_terminal(Text *script, const char *picture, double height) {
  if (equal(picture, "svg"))
    text_format(script,
                "set terminal svg size 920,%.0f dynamic font \"Helvetica,Arial,sans-serif,13\" "
                "background \"white\"\n",
                380 * height);
  else if (equal(picture, "png"))
    text_format(script,
                "set terminal pngcairo size 1840,%.0f font \"Helvetica,10\" fontscale 2 linewidth "
                "2 pointscale 3\n",
                760 * height);
  else
    text_format(script,
                "set terminal pdfcairo size 7in,%.1fin font \"Helvetica,11\" linewidth 0.8\n",
                2.9 * height);
}

Text render_figure(Arena *arena, Figure figure, const char *picture) {
  enum { MOST_KEY_ROWS = 200, KEY_ROWS_A_PANEL = 18 };
  Plotter plotter = {{.arena = arena},
                     .draws_glyphs = equal(picture, "png") || equal(picture, "pdf")};
  Text *script = &plotter.script;
  size_t rows_below = 0;
  EACH (panel, figure) {
    plotter.is_stacked |= MAX(widest_label(panel), utf8_length(panel->title)) > CHARACTERS_A_HALF;
    if (key_rows(panel) > KEY_ROWS_INSIDE)
      rows_below = MAX(rows_below, MIN(key_rows(panel), MOST_KEY_ROWS));
  }
  size_t rows = plotter.is_stacked ? figure.count : 1;
  text_add(script, "set encoding utf8\n");
  set_terminal(script, picture, (double)rows * (1 + (double)rows_below / KEY_ROWS_A_PANEL));
  text_format(script,
              "set border 3 lc rgb \"#444444\"\nset tics nomirror out scale 0.5\n"
              "set grid lt 1 lc rgb \"#e6e6e6\"\nset multiplot layout %zu,%zu\n",
              rows, figure.count / rows);
  EACH (panel, figure) add_panel(&plotter, panel);
  text_add(script, "unset multiplot\n");
  return equal(picture, "gp") ? *script : run_tool(arena, gnuplot, script);
}

const char *picture_format(Arena *arena, const char *path) {
  static const char *const pictures[] = {"svg", "pdf", "png", "gp"};
  const char *dot = strrchr(path, '.');
  for (size_t i = 0; dot && i < LENGTH(pictures); i++) {
    if (strcasecmp(dot + 1, pictures[i]) != 0) continue;
    if (!equal(pictures[i], "gp")) require_tool(arena, gnuplot);
    return pictures[i];
  }
  fail(arena, STATUS_BAD_INPUT, NOWHERE,
       "the name of a plot must end in .svg, .pdf, .png or .gp, and %s does not", path);
}

void write_plots(const Invocation *invocation, Figure figure) {
  EACH (path, invocation->values[OPTION_PLOT]) {
    Text picture =
        render_figure(invocation->arena, figure, picture_format(invocation->arena, *path));
    write_bytes(invocation->arena, *path, text_string(&picture), picture.count);
  }
}
