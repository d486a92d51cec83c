#include "tmc/reports/plot.h"

#include "support/diagnostic.h"
#include "tmc/cli/output.h"
#include "tmc/cli/process.h"

#include <ctype.h>
#include <math.h>
#include <strings.h>

static const char *const gnuplot_command[] = {"gnuplot", "--default-settings", NULL};
static const Tool gnuplot = {"gnuplot", "gnuplot-nox", gnuplot_command};

// Okabe and Ito's colours, which stay apart for colour-blind readers. Each also has its own mark.
static const char *const colours[] = {"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                      "#e69f00", "#56b4e9", "#000000"};
static const int marks[] = {7, 5, 9, 13, 11, 6, 4, 8};

// gnuplot runs what stands in backquotes, and reads escapes. So all punctuation goes in as octal.
static void add_string(Text *script, const char *text) {
  text_add(script, "\"");
  for (text = abbreviate(script->arena, text, 70); *text; text++)
    text_format(script,
                isascii(*text) && !isalnum((uint8_t)*text) && !strchr(" ,.-:()", *text) ? "\\%03o"
                                                                                        : "%c",
                *text);
  text_add(script, "\"");
}

static void set_text(Text *script, const char *setting, const char *text) {
  text_format(script, "set %s ", setting);
  add_string(script, text);
  text_add(script, " noenhanced\n");
}

static void set_axes(Text *script, const Panel *panel) {
  Point low = {INFINITY, INFINITY}, high = {1, 1};
  EACH (curve, panel->curves) {
    EACH (point, curve->points) {
      low = (Point){fmin(low.x, point->x), fmin(low.y, point->y)};
      high = (Point){fmax(high.x, point->x), fmax(high.y, point->y)};
    }
  }
  text_add(script,
           "unset logscale\nset format x \"%h\"\nset format y \"%h\"\nset xtics autofreq\n");
  if (panel->log_x)
    text_format(script,
                "set logscale x 2\nset format x \"%%.0f\"\nset xrange [%g:%g]\nset xtics %d\n",
                fmin(low.x, high.x) / 1.3, high.x * 1.3,
                high.x > 4096 * low.x ? 16
                : high.x > 64 * low.x ? 4
                                      : 2);
  else
    text_format(script, "set xrange [0:%g]\n", high.x);
  // The room at the top is for the key.
  if (panel->log_x && high.y > 50 * low.y)
    text_format(script, "set logscale y\nset format y \"10^{%%L}\"\nset yrange [%g:%g]\n",
                low.y / 1.5, fmin(high.y * pow(high.y / low.y, 0.2), 1e300));
  else
    text_format(script, "set yrange [0:%g]\n", high.y * 1.3);
}

static void add_panel(Text *script, const Panel *panel) {
  static const char *const styles[] = {"linespoints lw 1.6 ps 0.6", "lines lw 1.2 dt 2",
                                       "fsteps lw 1.4"};
  set_text(script, "title", panel->title);
  set_text(script, "xlabel", panel->x_label);
  set_text(script, "ylabel", panel->y_label);
  set_axes(script, panel);
  text_add(script, "plot NaN notitle");
  EACH (curve, panel->curves) {
    if (!curve->points.count) continue;
    text_format(script, ", '-' with %s lc rgb \"%s\"", styles[curve->style],
                colours[curve->colour % LENGTH(colours)]);
    if (curve->style == CURVE_POINTS)
      text_format(script, " pt %d", marks[curve->colour % LENGTH(marks)]);
    text_add(script, curve->label ? " title " : " notitle");
    if (curve->label) add_string(script, curve->label);
  }
  text_add(script, "\n");
  EACH (curve, panel->curves) {
    EACH (point, curve->points) text_format(script, "%.15g %.15g\n", point->x, point->y);
    if (curve->points.count) text_add(script, "e\n");
  }
}

static const char *terminal_for(const char *picture) {
  if (equal(picture, "svg"))
    return "svg size 920,380 dynamic font \"Helvetica,Arial,sans-serif,13\" background \"white\"";
  if (equal(picture, "png"))
    return "pngcairo size 1840,760 font \"Helvetica,10\" fontscale 2 linewidth 2 pointscale 3";
  return "pdfcairo size 7in,2.9in font \"Helvetica,11\" linewidth 0.8";
}

Text render_figure(Arena *arena, Figure figure, const char *picture) {
  Text script = {.arena = arena};
  text_format(&script,
              "set encoding utf8\nset terminal %s\n"
              "set border 3 lc rgb \"#444444\"\nset tics nomirror out scale 0.5\nset grid lt 1 lc "
              "rgb \"#e6e6e6\"\n"
              "set key top left Left reverse noenhanced samplen 2\nset multiplot layout 1,%zu\n",
              terminal_for(picture), figure.count);
  EACH (panel, figure) add_panel(&script, panel);
  text_add(&script, "unset multiplot\n");
  return equal(picture, "gp") ? script : run_tool(arena, gnuplot, &script);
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
