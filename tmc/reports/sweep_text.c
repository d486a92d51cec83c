// A sweep as text, and the tables that its page shares.
#include "analysis/measurement/trend.h"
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
  Table table = {.arena = arena, .alignment = has_tapes(series) ? "rlrrrrrrrl" : "rlrrrrrrl"};
  TABLE_ROW(&table, "length", "result", "steps", "cells", "β-steps", "closures", "bits", "bound");
  if (has_tapes(series)) table_cell(&table, "tape cells");
  EACH (record, series->records) {
    const char *result = !record->agree          ? "DISAGREE"
                         : !record->within_bound ? "BREACH"
                                                 : abbreviate(arena, record->result, 10);
    TABLE_ROW(&table, grouped(arena, record->length), result);
    const char *figures[] = {record->steps,    record->cells, record->beta,
                             record->closures, record->bits,  record->bound_bits};
    for (size_t i = 0; i < LENGTH(figures); i++)
      table_cell(&table, digits_text(arena, figures[i], 18));
    if (has_tapes(series)) table_cell(&table, digits_text(arena, record->tape_cells, 18));
  }
  return table;
}

static void add_fit(Table *table, const char *series, const char *measure, Fit fit) {
  TABLE_ROW(table, series, measure, growth_names[fit.growth], fit_formula(table->arena, fit),
            fit.remark ? "" : format(table->arena, "%.0f…%.0f", fit.from, fit.to));
}

Table growth_table(const Analysis *analysis) {
  Arena *arena = analysis->arena;
  Table table = {.arena = arena, .alignment = "l"};
  TABLE_ROW(&table, "series", "measure", "growth", "fit", "for n in");
  EACH (series, analysis->series) {
    add_fit(&table, abbreviate(arena, series->label, 80), "work cells", series->cells);
    add_fit(&table, "", "peak bits", series->bits);
    if (has_tapes(series)) add_fit(&table, "", "tape cells", series->tape_cells);
  }
  EACH (scouting, analysis->scoutings)
    if (stands_apart(analysis, scouting) && scouting->stages.count)
      add_fit(&table, format(arena, "%s, scouted only", abbreviate(arena, scouting->name, 40)),
              "work cells", scouted_growth(arena, scouting));
  return table;
}

Table scouting_table(const Analysis *analysis) {
  Arena *arena = analysis->arena;
  Table table = {.arena = arena, .alignment = "lrrrrl"};
  TABLE_ROW(&table, "family", "words", "all residues to", "longest", "most cells", "on the word");
  EACH (scouting, analysis->scoutings) {
    if (!scouting->stages.count) continue;
    uint64_t with_residues = 0;
    EACH (stage, scouting->stages)
      if (stage->has_residues) with_residues = stage->length;
    Probe worst = scouting->worst;
    TABLE_ROW(
        &table, abbreviate(arena, scouting->name, 40), grouped(arena, scouting->words),
        grouped(arena, with_residues), grouped(arena, TOP(scouting->stages).length),
        grouped(arena, worst.cells),
        format(arena, "of size %s%s: %s", grouped(arena, worst.size),
               worst.padding ? format(arena, ", padded by %s", grouped(arena, worst.padding)) : "",
               abbreviate(arena, scouting->worst_word, 60)));
  }
  return table;
}

static const char *constant_text(Arena *arena, double constant) {
  return constant > 0 ? format(arena, constant < 1e9 ? "%.1f" : "%.3g", constant) : "";
}

Table preservation_table(const Analysis *analysis) {
  Arena *arena = analysis->arena;
  Table table = {.arena = arena, .alignment = "lrrll"};
  TABLE_ROW(&table, "series", "c", "the bound's c", "space", "because");
  EACH (series, analysis->series) {
    const Preservation *found = &series->preservation;
    TABLE_ROW(&table, abbreviate(arena, series->label, 80), constant_text(arena, found->constant),
              constant_text(arena, found->bound_constant), preserved_names[found->finding],
              found->reason);
  }
  return table;
}

const char *construction_sentence(const Analysis *analysis) {
  if (!is_log_by_construction(analysis)) return NULL;
  Arena *arena = analysis->arena;
  LogBound cells = analysis->machine->listing->cells;
  return format(arena,
                "This program is log-space by construction: at most %s·L + %s work cells, where L "
                "is the bit length of n + 1.",
                grouped(arena, cells.per_bit), grouped(arena, cells.constant));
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
  Table scouted = scouting_table(analysis), preservation = preservation_table(analysis),
        growth = growth_table(analysis);
  if (scouted.rows.count > 1) {
    text_add(out, SCOUTING_INTRODUCTION "\n");
    table_write(out, &scouted, "  ");
    text_add(out, "\n");
  }
  text_add(out, PRESERVATION_INTRODUCTION "\n");
  table_write(out, &preservation, "  ");
  text_add(out, "\n");
  table_write(out, &growth, "  ");
  text_format(out, "\n" GROWTH_CAVEAT "\n%s\n", checks_sentence(analysis));
  if (is_log_by_construction(analysis)) text_format(out, "%s\n", construction_sentence(analysis));
}
