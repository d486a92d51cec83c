// A sweep as a figure, with a panel for each quantity.
#include "tmc/reports/sweep.h"

#include "support/diagnostic.h"

#include <inttypes.h>

typedef enum { OF_MACHINE, OF_TERM, OF_TAPES } Side;

static const char *const side_titles[][2] = {
    [OF_MACHINE] = {"Turing machine", "Turing machine"},
    [OF_TERM] = {"λ-term", "Its λ-term"},
    [OF_TAPES] = {"machine from its term", "The machine made from it"}};

static const struct {
  const char *name, *label;
  Side side;
} quantities[] = {[QUANTITY_CELLS] = {"cells", "work cells", OF_MACHINE},
                  [QUANTITY_BITS] = {"bits", "peak bits", OF_TERM},
                  [QUANTITY_TAPE_CELLS] = {"tape-cells", "work cells", OF_TAPES},
                  [QUANTITY_STEPS] = {"steps", "machine steps", OF_MACHINE},
                  [QUANTITY_BETA] = {"beta", "β-steps", OF_TERM},
                  [QUANTITY_TAPE_STEPS] = {"tape-steps", "machine steps", OF_TAPES},
                  [QUANTITY_CLOSURES] = {"closures", "peak closures", OF_TERM}};

static Quantity quantity_named(const Invocation *invocation, const char *name) {
  const char *names[LENGTH(quantities)];
  for (size_t i = 0; i < LENGTH(quantities); i++) {
    names[i] = quantities[i].name;
    if (equal(name, names[i])) return (Quantity)i;
  }
  usage_error(invocation, "--panels cannot have '%s'; the choices are %s%s", name,
              join(invocation->arena, names, LENGTH(names), ", "),
              suggestion(invocation->arena, name, names, LENGTH(names)));
}

FigureRequest read_figure_request(const Invocation *invocation) {
  refuse_together(invocation, OPTION_BOUND, OPTION_NO_BOUND);
  FigureRequest request = {.bound = option_given(invocation, OPTION_BOUND)      ? BOUND_DRAWN
                                    : option_given(invocation, OPTION_NO_BOUND) ? BOUND_LEFT_OUT
                                                                                : BOUND_IF_ALONE};
  EACH (name, option_list(invocation, OPTION_PANELS))
    PUSH(invocation->arena, request.panels, quantity_named(invocation, *name));
  if ((request.panels.count || request.bound) && !option_given(invocation, OPTION_PLOT) &&
      !option_given(invocation, OPTION_HTML))
    usage_error(invocation, "--panels, --bound and --no-bound go with --plot or --html");
  return request;
}

static void add_point(Arena *arena, Curve *curve, const Record *record, const char *digits) {
  if (*digits) PUSH(arena, curve->points, {record->length, digits});
}

// The runs that met a limit are crosses off the line, since their true values may be higher.
static void add_curves(Arena *arena, Panel *panel, Curve curve, const Series *series,
                       Quantity quantity) {
  Curve unfinished = {"at a limit", curve.colour, CURVE_CROSSES, {0}};
  EACH (record, series->records)
    add_point(arena, record->halted ? &curve : &unfinished, record,
              record_digits(record, quantity));
  PUSH(arena, panel->curves, curve);
  PUSH(arena, panel->curves, unfinished);
}

static const char *label_of(Arena *arena, const Series *series, Quantity quantity) {
  const char *name = quantities[quantity].side == OF_MACHINE ? series->setup.name : series->label;
  const Fit *fit = quantity == QUANTITY_CELLS        ? &series->cells
                   : quantity == QUANTITY_BITS       ? &series->bits
                   : quantity == QUANTITY_TAPE_CELLS ? &series->tape_cells
                                                     : NULL;
  return fit ? format(arena, "%s (%s)", name, growth_names[fit->growth]) : name;
}

// The machine's side is the same for every way of running the term, so each set of words is drawn
// once, and again only where a later series reaches further.
static void add_series(const Analysis *analysis, Panel *panel, Quantity quantity) {
  Arena *arena = analysis->arena;
  Map drawn = {.arena = arena};
  EACH (series, analysis->series) {
    void **seen = map_string_slot(
        &drawn, format(arena, "%s %" PRIu64, series->setup.name, series->setup.seed));
    const Series *twin = quantities[quantity].side == OF_MACHINE ? *seen : NULL;
    if (!twin) *seen = series;
    if (twin && twin->records.count >= series->records.count) continue;
    Curve curve = {twin ? NULL : label_of(arena, series, quantity),
                   .colour = (size_t)((twin ? twin : series) - analysis->series.items)};
    add_curves(arena, panel, curve, series, quantity);
  }
}

// Returns whether there is any.
static bool add_bounds(const Analysis *analysis, Panel *panel, Quantity quantity) {
  if (quantity != QUANTITY_BITS && quantity != QUANTITY_CLOSURES) return false;
  bool any = false;
  EACH (series, analysis->series) {
    Curve bound = {"bound", (size_t)(series - analysis->series.items), CURVE_DASHED, {0}};
    EACH (record, series->records)
      add_point(analysis->arena, &bound, record,
                quantity == QUANTITY_BITS ? record->bound_bits : record->bound_closures);
    PUSH(analysis->arena, panel->curves, bound);
    any |= bound.points.count > 0;
  }
  return any;
}

static bool was_measured(const Analysis *analysis, Quantity quantity) {
  EACH (series, analysis->series)
    if (*record_digits(series->records.items, quantity)) return true;
  return false;
}

Figure sweep_figure(const Analysis *analysis, FigureRequest request) {
  Arena *arena = analysis->arena;
  EACH (quantity, request.panels)
    if (analysis->series.count && !was_measured(analysis, *quantity))
      fail(arena, STATUS_BAD_INPUT, NOWHERE, "no run has a figure for the panel '%s'; %s",
           quantities[*quantity].name,
           quantities[*quantity].side == OF_TAPES ? "it needs --machine tape-kam"
                                                  : "this abstract machine does not count that");
  if (!request.panels.count) {
    PUSH(arena, request.panels, QUANTITY_CELLS);
    PUSH(arena, request.panels, QUANTITY_BITS);
    if (was_measured(analysis, QUANTITY_TAPE_CELLS))
      PUSH(arena, request.panels, QUANTITY_TAPE_CELLS);
  }
  Figure figure = {0};
  bool has_bound = false;
  EACH (quantity, request.panels) {
    const char *const *titles = side_titles[quantities[*quantity].side];
    Panel panel = {figure.count ? titles[1] : format(arena, "%s: %s", analysis->name, titles[0]),
                   "input length n", quantities[*quantity].label, .log_x = true};
    add_series(analysis, &panel, *quantity);
    if (request.bound == BOUND_DRAWN || (!request.bound && analysis->series.count == 1))
      has_bound |= add_bounds(analysis, &panel, *quantity);
    PUSH(arena, figure, panel);
  }
  if (request.bound == BOUND_DRAWN && !has_bound)
    warn_at(arena, NOWHERE,
            "there is no bound to draw: it is on the Space KAM's bits and closures");
  return figure;
}
