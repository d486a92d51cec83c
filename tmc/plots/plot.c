#include "tmc/plots/plot.h"

#include "support/diagnostic.h"
#include "tmc/cli/output.h"

#include <strings.h>

const char *picture_format(Arena *arena, const char *path) {
  static const char *const pictures[] = {"svg", "pdf", "png", "tex", "gp"};
  const char *dot = strrchr(path, '.');
  for (size_t i = 0; dot && i < LENGTH(pictures); i++) {
    if (strcasecmp(dot + 1, pictures[i]) != 0) continue;
    if (!equal(pictures[i], "tex") && !equal(pictures[i], "gp")) require_gnuplot(arena);
    return pictures[i];
  }
  fail(arena, STATUS_BAD_INPUT, NOWHERE,
       "the name of a plot must end in .svg, .pdf, .png, .tex or .gp, and %s does not", path);
}

Text render_figure(Arena *arena, Figure figure, const char *picture) {
  return equal(picture, "tex") ? pgfplots_figure(arena, figure)
                               : gnuplot_figure(arena, figure, picture);
}

void write_plots(const Invocation *invocation, Figure figure) {
  EACH (path, invocation->values[OPTION_PLOT]) {
    Text picture =
        render_figure(invocation->arena, figure, picture_format(invocation->arena, *path));
    write_bytes(invocation->arena, *path, text_string(&picture), picture.count);
  }
}
