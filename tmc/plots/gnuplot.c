// A figure as a script for gnuplot, and as the picture that it draws.
#include "tmc/plots/plot.h"

#include "support/diagnostic.h"
#include "support/process.h"

#include <ctype.h>
#include <math.h>

static const char *const gnuplot_command[] = {"gnuplot", "--default-settings", NULL};
static const Tool gnuplot = {"gnuplot", "gnuplot-nox", gnuplot_command};

static const int marks[MARK_COUNT] = {7, 5, 9, 13, 11, 6, 4, 8};

// A panel is half of a full figure's width, or all of it if its texts are long.
enum { CHARACTERS_A_HALF = 44, CHARACTERS_A_ROW = 92 };
// A longer key goes below its panel.
enum { KEY_ROWS_INSIDE = 4, KEY_ROWS_A_PANEL = 18, MOST_KEY_ROWS = 200 };
#define SHARE_OF_A_KEY_ROW 0.075

typedef struct {
  Text script;
  bool draws_glyphs; // or else leaves that to the viewer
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
  EACH (curve, panel->curves) rows += is_in_key(panel, curve);
  return rows;
}

// ---- Axes

static void set_axes(Text *script, const Panel *panel, Axes axes) {
  static const char *const y_scales[] = {[SCALE_LINEAR] = "set format y \"%h\"",
                                         [SCALE_LOG] = "set logscale y\nset format y \"10^{%L}\"",
                                         [SCALE_EXPONENTS] = "set format y \"10^{%.0f}\""};
  text_add(script, "unset logscale\nset format x \"%h\"\nset xtics autofreq\n");
  if (panel->log_x)
    text_format(script, "set logscale x 2\nset format x \"%%.0f\"\nset xtics 1,%d\n",
                axes.x_tick_factor);
  if (axes.has_empty_word) text_add(script, "set xtics add (\"0\" 0.5)\n");
  text_format(script, "set xrange [%g:%g]\n%s\nset yrange [%g:%g]\n", axes.x_from, axes.x_to,
              y_scales[axes.y_scale], axes.y_from, axes.y_to);
}

// ---- Panels

static void add_curve(Plotter *plotter, const Panel *panel, const Curve *curve) {
  static const char *const styles[] = {[CURVE_POINTS] = "linespoints lw 1.6 ps 0.6",
                                       [CURVE_DASHED] = "lines lw 1.2 dt 2",
                                       [CURVE_STEPS] = "fsteps lw 1.4",
                                       [CURVE_CROSSES] = "points pt 2"};
  Text *script = &plotter->script;
  text_format(script, ", '-' with %s lc rgb \"#%s\"", styles[curve->style], curve_colour(curve));
  if (curve->style == CURVE_POINTS)
    text_format(script, " pt %d", marks[curve->colour % MARK_COUNT]);
  text_add(script, is_in_key(panel, curve) ? " title " : " notitle");
  if (is_in_key(panel, curve)) add_string(plotter, curve->label);
}

static void add_panel(Plotter *plotter, const Panel *panel) {
  Text *script = &plotter->script;
  bool has_key_below = key_rows(panel) > KEY_ROWS_INSIDE;
  Axes axes = axes_of(panel, has_key_below ? 0 : SHARE_OF_A_KEY_ROW * (double)key_rows(panel));
  set_text(plotter, "title", panel->title);
  set_text(plotter, "xlabel", panel->x_label);
  set_text(plotter, "ylabel", panel->y_label);
  set_axes(script, panel, axes);
  text_format(script, "set key %s vertical Left reverse noenhanced samplen 2",
              has_key_below ? "bmargin left maxcols 1 height 0.5" : "inside top left height 0");
  add_font(script, widest_label(panel));
  text_add(script, "\nplot NaN notitle");
  EACH (curve, panel->curves)
    if (curve->points.count) add_curve(plotter, panel, curve);
  text_add(script, "\n");
  EACH (curve, panel->curves) {
    EACH (point, curve->points)
      text_format(script, "%.15g %s\n", x_place(panel, *point),
                  axes.y_scale == SCALE_EXPONENTS
                      ? format(script->arena, "%.12g", y_exponent(*point))
                      : point->y);
    if (curve->points.count) text_add(script, "e\n");
  }
}

// The sizes are in panels without a key below them.
static void set_terminal(Text *script, const char *picture, double width, double height) {
  if (equal(picture, "svg"))
    text_format(script,
                "set terminal svg size %.0f,%.0f dynamic font \"Helvetica,Arial,sans-serif,13\" "
                "background \"white\"\n",
                460 * width, 380 * height);
  else if (equal(picture, "png"))
    text_format(script,
                "set terminal pngcairo size %.0f,%.0f font \"Helvetica,10\" fontscale 2 linewidth "
                "2 pointscale 3\n",
                920 * width, 760 * height);
  else
    text_format(script,
                "set terminal pdfcairo size %.1fin,%.1fin font \"Helvetica,11\" linewidth 0.8\n",
                3.5 * width, 2.9 * height);
}

void require_gnuplot(Arena *arena) { require_tool(arena, gnuplot); }

Text gnuplot_figure(Arena *arena, Figure figure, const char *picture) {
  Plotter plotter = {{.arena = arena},
                     .draws_glyphs = equal(picture, "png") || equal(picture, "pdf")};
  Text *script = &plotter.script;
  bool is_stacked = false;
  size_t rows_below = 0;
  EACH (panel, figure) {
    is_stacked |= MAX(widest_label(panel), utf8_length(panel->title)) > CHARACTERS_A_HALF;
    if (key_rows(panel) > KEY_ROWS_INSIDE)
      rows_below = MAX(rows_below, MIN(key_rows(panel), MOST_KEY_ROWS));
  }
  size_t columns = is_stacked         ? 1
                   : figure.count % 3 ? MIN(figure.count, 2)
                                      : 3,
         rows = (figure.count + columns - 1) / columns;
  text_add(script, "set encoding utf8\n");
  set_terminal(script, picture, is_stacked ? 2 : (double)columns,
               (double)rows * (1 + (double)rows_below / KEY_ROWS_A_PANEL));
  text_format(script,
              "set border 3 lc rgb \"#444444\"\nset tics nomirror out scale 0.5\n"
              "set grid lt 1 lc rgb \"#e6e6e6\"\nset multiplot layout %zu,%zu\n",
              rows, columns);
  EACH (panel, figure) add_panel(&plotter, panel);
  text_add(script, "unset multiplot\n");
  return equal(picture, "gp") ? *script : run_tool(arena, gnuplot, script);
}
