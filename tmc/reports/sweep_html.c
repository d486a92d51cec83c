// A sweep as one self-contained page.
#include "analysis/measurement/reproduction.h"
#include "support/diagnostic.h"
#include "support/process.h"
#include "tmc/reports/diagram.h"
#include "tmc/reports/html.h"
#include "tmc/reports/sweep.h"

// Graphviz takes minutes over a graph that nobody could read.
enum { MOST_STATES_DRAWN = 300 };

static bool can_draw(Text *out, const char *command, const char *package) {
  if (tool_is_installed(out->arena, command)) return true;
  const char *message = format(out->arena,
                               "a picture is left out of the report, because `%s` is not on the "
                               "PATH; on Debian, install the package %s",
                               command, package);
  warn_at(out->arena, NOWHERE, "%s", message);
  html_element(out, "p", format(out->arena, "(Here %s.)", message));
  return false;
}

// Each panel is a picture of its own, so that they can stack on a narrow screen.
static void add_figure(Text *out, Figure figure) {
  if (!can_draw(out, "gnuplot", "gnuplot-nox")) return;
  text_add(out, "<div class=\"panels\">\n");
  EACH (panel, figure)
    html_picture(
        out, format(out->arena, "%s: %s against %s", panel->title, panel->y_label, panel->x_label),
        render_figure(out->arena, (Figure){panel, 1, 1}, "svg"));
  text_add(out, "</div>\n");
}

static void add_profile_section(Text *out, const Analysis *analysis) {
  Arena *arena = out->arena;
  const Profile *profile = analysis->profile;
  html_element(out, "h2", "One run in detail");
  html_element(
      out, "p",
      format(
          arena,
          "The word of %s from %s. The bits peak after step %s, and are then made up as follows.",
          counted(arena, profile->word.length, "symbol"), analysis->profiled->label,
          grouped(arena, profile->peak_step)));
  Table table = profile_table(arena, profile);
  html_table(out, &table);
  add_figure(out, profile_figure(arena, profile));
}

static void add_diagram_section(Text *out, const Machine *machine) {
  html_element(out, "h2", "The machine");
  if (!machine) {
    html_element(out, "p",
                 "Result files do not hold the machine. To see its diagram here, give it to `tmc "
                 "report` with --spec.");
  } else if (machine->states.count > MOST_STATES_DRAWN) {
    html_element(out, "p",
                 format(out->arena,
                        "With %zu states it is too large for this page. `tmc diagram` can draw it.",
                        machine->states.count));
  } else if (can_draw(out, "dot", "graphviz")) {
    html_picture(out, "The state diagram", draw_diagram(out->arena, machine, false, "svg"));
  }
}

static void add_table_section(Text *out, const char *title, const char *introduction, Table table) {
  if (table.rows.count < 2) return;
  html_element(out, "h2", title);
  html_element(out, "p", introduction);
  html_table(out, &table);
}

void write_sweep_html(Text *out, const Analysis *analysis, Figure figure) {
  Arena *arena = out->arena;
  html_begin(out, format(arena, "The space of %s", analysis->name), "report");
  if (analysis->machine && analysis->machine->description)
    html_element(out, "p", analysis->machine->description);

  html_element(out, "h2", "Growth");
  Table growth = growth_table(analysis);
  html_table(out, &growth);
  html_element(out, analysis->disagreements || analysis->breaches ? "p class=\"failed\"" : "p",
               format(arena, GROWTH_CAVEAT " %s", checks_sentence(analysis)));
  if (is_log_by_construction(analysis)) html_element(out, "p", construction_sentence(analysis));
  EACH (series, analysis->series)
    if (series->no_evidence)
      html_element(out, "p class=\"failed\"",
                   format(arena, "%s is no evidence about space, because %s.", series->label,
                          series->no_evidence));
  add_figure(out, figure);
  add_table_section(out, "Preservation", PRESERVATION_INTRODUCTION, preservation_table(analysis));
  add_table_section(out, "Scouting", SCOUTING_INTRODUCTION, scouting_table(analysis));

  html_element(out, "h2", "Runs");
  EACH (series, analysis->series) {
    html_element(out, "h3", series_heading(arena, series));
    Table table = series_table(arena, series);
    html_table(out, &table);
    html_element(out, "p", "To reproduce them:");
    html_element(out, "pre", reproducing_command(arena, series));
  }
  if (analysis->profile) add_profile_section(out, analysis);
  add_diagram_section(out, analysis->machine);
  html_end(out);
}
