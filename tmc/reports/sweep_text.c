#include "tmc/reports/summary.h"
#include "tmc/reports/sweep.h"

#include <math.h>

const char *series_heading(Arena *arena, const Series *series) {
  const Setup *setup = &series->setup;
  Text text = {.arena = arena};
  text_add(&text, abbreviate(arena, setup->name, 40));
  if (*setup->pattern && !equal(setup->pattern, setup->name))
    text_format(&text, " = %s", abbreviate(arena, setup->pattern, 40));
  text_format(&text, "; %s encoding, %s", abbreviate(arena, setup->encoding, 20),
              abbreviate(arena, setup->machine, 20));
  if (equal(setup->address_spaces, "shared")) text_add(&text, ", one address space");
  return text.items;
}

Table series_table(Arena *arena, const Series *series) {
  Table table = {.arena = arena, .alignment = "rlrrrrrrl"};
  TABLE_ROW(&table, "length", "result", "steps", "cells", "β-steps", "closures", "bits", "bound");
  EACH (record, series->records) {
    const char *result = !record->agree          ? "DISAGREE"
                         : !record->within_bound ? "BREACH"
                                                 : abbreviate(arena, record->result, 10);
    TABLE_ROW(&table, grouped(arena, record->length), result);
    const char *figures[] = {record->steps,    record->cells, record->beta,
                             record->closures, record->bits,  record->bound_bits};
    for (size_t i = 0; i < LENGTH(figures); i++)
      table_cell(&table, digits_text(arena, figures[i], 18));
  }
  return table;
}

Table growth_table(const Analysis *analysis) {
  Arena *arena = analysis->arena;
  Table table = {.arena = arena, .alignment = "l"};
  TABLE_ROW(&table, "series", "measure", "growth", "fit", "for n in");
  EACH (series, analysis->series) {
    for (int of_bits = 0; of_bits < 2; of_bits++) {
      Fit fit = of_bits ? series->bits : series->cells;
      TABLE_ROW(&table, of_bits ? "" : series->label, of_bits ? "peak bits" : "work cells",
                growth_names[fit.growth], fit_formula(arena, fit),
                fit.growth == GROWTH_INCONCLUSIVE ? ""
                                                  : format(arena, "%.0f…%.0f", fit.from, fit.to));
    }
  }
  return table;
}

const char *checks_sentence(const Analysis *analysis) {
  Arena *arena = analysis->arena;
  if (analysis->disagreements || analysis->breaches)
    return format(arena, "Of %s, %zu DISAGREE with the simulator and %zu BREACH the bound.",
                  counted(arena, analysis->runs, "run"), analysis->disagreements,
                  analysis->breaches);
  return format(arena,
                "Cross-checked %s: no disagreement with the simulator, and no breach of the bound.",
                counted(arena, analysis->runs, "run"));
}

// The rows are the x axis. Where lengths double, logarithmic growth is a straight edge.
static void add_bars(Table *table, const Series *series) {
  enum { EIGHTHS = 8 * 20 };
  static const char *const partial[] = {"", "▏", "▎", "▍", "▌", "▋", "▊", "▉"};
  double highest = 0;
  EACH (record, series->records) highest = fmax(highest, digits_log2(record->bits));
  PUSH(table->arena, table->rows.items[0], "peak bits");
  for (size_t i = 0; i < series->records.count; i++) {
    size_t eighths =
        (size_t)ceil(EIGHTHS * exp2(digits_log2(series->records.items[i].bits) - highest));
    Text bar = {.arena = table->arena};
    text_repeat(&bar, "█", eighths / 8);
    text_add(&bar, partial[eighths % 8]);
    PUSH(table->arena, table->rows.items[i + 1], bar.items);
  }
}

void write_sweep_text(Text *out, const Analysis *analysis) {
  Arena *arena = analysis->arena;
  EACH (series, analysis->series) {
    Table table = series_table(arena, series);
    add_bars(&table, series);
    text_format(out, "%s: %s\n\n", abbreviate(arena, analysis->name, 40),
                series_heading(arena, series));
    table_write(out, &table, "  ");
    text_add(out, "\n");
    if (series == analysis->profiled) {
      write_profile(out, analysis->profile);
      text_add(out, "\n");
    }
  }
  Table growth = growth_table(analysis);
  table_write(out, &growth, "  ");
  text_format(out, "\n" GROWTH_CAVEAT "\n%s\n", checks_sentence(analysis));
}
