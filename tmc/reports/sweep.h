// A sweep in each of its forms. `measure` and `report` share these.
#pragma once

#include "analysis/measurement/analysis_json.h"
#include "tmc/cli/options.h"
#include "tmc/reports/profile.h"

#define REPORT_OPTIONS                                                                             \
  (TAKES(SCOUT_STEPS) | TAKES(EXPECT) | TAKES(CSV) | TAKES(PLOT) | TAKES(PANELS) | TAKES(BOUND) |  \
   TAKES(NO_BOUND) | TAKES(HTML) | TAKES(JSON) | TAKES(OUTPUT))

// sweep.c: finds faults in the options above before any time is spent.
void check_report_options(const Invocation *invocation);
// Writes all that the options ask for, and returns the exit status.
Status deliver_reports(const Invocation *invocation, const Analysis *analysis);

// sweep_text.c
const char *series_heading(Arena *arena, const Series *series);
Table series_table(Arena *arena, const Series *series);
Table growth_table(const Analysis *analysis);
Table scouting_table(const Analysis *analysis);
Table preservation_table(const Analysis *analysis);
// For a program, what holds on every word; otherwise NULL.
const char *construction_sentence(const Analysis *analysis);
const char *checks_sentence(const Analysis *analysis);
void write_sweep_text(Text *out, const Analysis *analysis);
#define SCOUTING_INTRODUCTION                                                                      \
  "The class of the cells comes from these words, on the simulator alone:"
#define PRESERVATION_INTRODUCTION                                                                  \
  "Is space preserved? On the longest run, bits = c·(cells + log₂ n):"
#define GROWTH_CAVEAT                                                                              \
  "This is evidence over the measured range of input lengths n, and not a proof."

// sweep_csv.c
void write_sweep_csv(Text *out, const Analysis *analysis);

// sweep_figure.c
typedef enum { BOUND_IF_ALONE, BOUND_DRAWN, BOUND_LEFT_OUT } BoundChoice;

// Zeroed, it asks for the panels of space.
typedef struct {
  VECTOR(Quantity) panels;
  BoundChoice bound;
} FigureRequest;

FigureRequest read_figure_request(const Invocation *invocation);
// Fails if no run has the figure that a panel needs.
Figure sweep_figure(const Analysis *analysis, FigureRequest request);

// sweep_html.c
void write_sweep_html(Text *out, const Analysis *analysis, Figure figure);
