// A sweep for other programs: JSON, CSV, and the figure for gnuplot.
#include "tmc/reports/sweep.h"

#include <inttypes.h>
#include <math.h>

static json_t *json_of_fit(Arena *arena, Fit fit) {
  if (fit.growth == GROWTH_INCONCLUSIVE)
    return json_pack("{ss ss}", "class", growth_names[fit.growth], "reason", fit.why_inconclusive);
  return json_pack("{ss ss sf sf sf sf s[II]}", "class", growth_names[fit.growth], "formula",
                   fit_formula(arena, fit), "offset", fit.offset, "factor", fit.factor, "exponent",
                   fit.exponent, "error", fit.error, "lengths", (json_int_t)fmin(fit.from, 1e18),
                   (json_int_t)fmin(fit.to, 1e18));
}

json_t *json_of_sweep(const Analysis *analysis) {
  Arena *arena = analysis->arena;
  json_t *runs = json_array(), *all_series = json_array();
  EACH (series, analysis->series) {
    EACH (record, series->records) json_array_append(runs, record->json);
    const Setup *setup = &series->setup;
    json_array_append_new(
        all_series,
        json_pack("{ss ss ss ss ss so so}", "words", setup->name, "encoding", setup->encoding,
                  "machine", setup->machine, "address_spaces", setup->address_spaces, "command",
                  reproducing_command(arena, series), "tm", json_of_fit(arena, series->cells),
                  "kam", json_of_fit(arena, series->bits)));
  }
  return json_pack("{so s{ss ss} so so*}", "runs", runs, "growth", "tm",
                   growth_names[analysis->cells], "kam", growth_names[analysis->bits], "series",
                   all_series, "profile",
                   analysis->profile ? json_of_profile(arena, analysis->profile) : NULL);
}

// RFC 4180. A spreadsheet would run text that starts like a formula, so that gains an apostrophe.
static void add_csv_text(Text *out, const char *text) {
  bool quoted = strpbrk(text, ",;\"\n\r\t");
  text_format(out, "%s%s", quoted ? "\"" : "", *text && strchr("=+-@\t\r", *text) ? "'" : "");
  for (; *text; text++) text_add_bytes(out, *text == '"' ? "\"\"" : text, *text == '"' ? 2 : 1);
  text_add(out, quoted ? "\"," : ",");
}

void write_sweep_csv(Text *out, const Analysis *analysis) {
  text_add(out, "spec,words,encoding,machine,address_spaces,result,size,input_length,steps,cells,"
                "beta,peak_closures,peak_bits,bound_closures,bound_bits,agree\n");
  EACH (series, analysis->series) {
    EACH (record, series->records) {
      const Setup *setup = &series->setup;
      const char *texts[] = {record->spec_name, setup->name,           setup->encoding,
                             setup->machine,    setup->address_spaces, record->result};
      for (size_t i = 0; i < LENGTH(texts); i++) add_csv_text(out, texts[i]);
      text_format(out, "%" PRIu64 ",%" PRIu64 ",%s,%s,%s,%s,%s,%s,%s,%s\n", record->size,
                  record->length, record->steps, record->cells, record->beta, record->closures,
                  record->bits, record->bound_closures, record->bound_bits,
                  record->agree ? "true" : "false");
    }
  }
}

// What has no place on logarithmic axes, or in a double, is left out.
static void add_point(Arena *arena, Curve *curve, const Record *record, const char *digits) {
  if (record->halted && record->length && *digits && digits_log2(digits) < 900)
    PUSH(arena, curve->points, {(double)record->length, round(exp2(digits_log2(digits)))});
}

Figure sweep_figure(const Analysis *analysis) {
  Arena *arena = analysis->arena;
  Panel machine = {.title =
                       format(arena, "%s: Turing machine", abbreviate(arena, analysis->name, 30)),
                   .x_label = "input length n",
                   .y_label = "work cells",
                   .log_x = true};
  Panel term = {
      .title = "Its λ-term", .x_label = machine.x_label, .y_label = "peak bits", .log_x = true};
  Map drawn = {.arena = arena};
  EACH (series, analysis->series) {
    size_t colour = (size_t)(series - analysis->series.items);
    Curve cells = {.label = format(arena, "%s (%s)", abbreviate(arena, series->setup.name, 40),
                                   growth_names[series->cells.growth]),
                   .colour = colour};
    Curve bits = {.label =
                      format(arena, "%s (%s)", series->label, growth_names[series->bits.growth]),
                  .colour = colour};
    Curve bound = {.label = "bound", .colour = colour, .style = CURVE_DASHED};
    EACH (record, series->records) {
      add_point(arena, &cells, record, record->cells);
      add_point(arena, &bits, record, record->bits);
      add_point(arena, &bound, record, record->bound_bits);
    }
    // The machine's side is the same for every way of running the term.
    void **seen = map_string_slot(&drawn, series->setup.name);
    if (!*seen) PUSH(arena, machine.curves, cells);
    *seen = series;
    PUSH(arena, term.curves, bits);
    if (analysis->series.count == 1) PUSH(arena, term.curves, bound);
  }
  Figure figure = {0};
  PUSH(arena, figure, machine);
  PUSH(arena, figure, term);
  return figure;
}
