#include "tmc/reports/chances.h"

#include "lambda/print.h"
#include "support/limits.h"
#include "tmc/reports/evaluation.h"
#include "tmc/reports/summary.h"

static void add_chances(Table *table, const Chances *sides, size_t count) {
  static const char *const labels[] = {"P(accept)", "P(reject)", "P(undecided)"};
  for (size_t row = 0; row < LENGTH(labels); row++) {
    TABLE_ROW(table, labels[row]);
    for (const Chances *side = sides; side < sides + count; side++)
      table_cell(table, rational_display(table->arena, row == 0   ? side->accept
                                                       : row == 1 ? side->reject
                                                                  : side->undecided));
  }
}

void summarise_simulated_chances(Text *out, const SimulatedChances *tm) {
  Table table = {.arena = out->arena, .alignment = "l"};
  add_chances(&table, &tm->chances, 1);
  TABLE_ROW(&table, "machine steps", grouped(out->arena, tm->steps));
  TABLE_ROW(&table, "work cells", grouped(out->arena, tm->cells));
  write_run_heading(out, tm->machine, tm->word);
  table_write(out, &table, "  ");
  text_add(out, "\nEach count is the most over all paths.\n");
}

void summarise_chance_check(Text *out, const ChanceCheck *check) {
  Arena *arena = out->arena;
  Table table = {.arena = arena, .alignment = "lr"};
  TABLE_ROW(&table, "", "simulator", "algebraic KAM");
  add_chances(&table, (Chances[]){check->tm.chances, check->kam}, 2);
  TABLE_ROW(&table, "machine steps", grouped(arena, check->tm.steps),
            grouped(arena, check->kam_steps));
  TABLE_ROW(&table, "work cells", grouped(arena, check->tm.cells));
  TABLE_ROW(&table, "β-steps", "", grouped(arena, check->beta));
  TABLE_ROW(&table, "peak closures", "", count_text(arena, check->peak.closures));
  TABLE_ROW(&table, "peak bits", "", count_text(arena, check->peak.bits));
  write_run_heading(out, check->tm.machine, check->tm.word);
  table_write(out, &table, "  ");
  text_format(out, "\nEach count is the most over all paths.\nThe machine and its λ-term %s.\n",
              check->agree ? "agree exactly"
                           : "DISAGREE. `tmc verify` finds the step where they part");
  write_bound(out, "peaks", check->bound, check->within_bound);
}

static json_t *json_of_chances(Chances chances) {
  return json_pack("{ss s{ss ss ss}}", "result", chances_result(chances), "probability", "accept",
                   chances.accept, "reject", chances.reject, "undecided", chances.undecided);
}

json_t *json_of_simulated_chances(Arena *arena, const SimulatedChances *tm) {
  json_t *side = json_of_chances(tm->chances);
  json_object_update_new(side, json_pack("{so so}", "steps", json_figure(arena, tm->steps), "cells",
                                         json_figure(arena, tm->cells)));
  return json_pack("{so}", "tm", side);
}

static json_t *add_costs(Arena *arena, json_t *object, uint64_t beta, const Space *peak) {
  json_object_update_new(object, json_pack("{so so so}", "beta", json_figure(arena, beta),
                                           "peak_closures", json_count(arena, peak->closures),
                                           "peak_bits", json_count(arena, peak->bits)));
  return object;
}

json_t *json_of_chance_check(Arena *arena, const ChanceCheck *check) {
  json_t *object = json_pack("{sb so}", "agree", check->agree, "input_length",
                             json_figure(arena, check->tm.word.length));
  json_object_update_new(object, json_of_simulated_chances(arena, &check->tm));
  json_object_update_new(
      object, json_pack("{so ss ss so}", "kam",
                        add_costs(arena, json_of_chances(check->kam), check->beta, &check->peak),
                        "machine", space_kam.name, "encoding", encoding_names[check->encoding],
                        "bound", json_of_bound(arena, check->bound, check->within_bound)));
  return object;
}

// ---- Algebraic terms

const char *combination_text(Arena *arena, const AlgebraicRun *run) {
  Text text = {.arena = arena};
  uint64_t size = 0;
  EACH (result, run->results) {
    if (result->term->size > MAX_PRINTED_RESULT ||
        (size += result->term->size) > MAX_PRINTED_RESULT)
      return NULL;
    text_format(&text, result->term->kind == TERM_LAM ? "%s%s * (" : "%s%s * ",
                text.count ? " + " : "", rational_text(arena, result->weight));
    term_print(&text, result->term, (PrintOptions){0});
    text_add(&text, result->term->kind == TERM_LAM ? ")" : "");
  }
  return text.count ? text.items : "0";
}

void summarise_algebraic_run(Text *out, const AlgebraicRun *run) {
  Arena *arena = out->arena;
  Table table = {.arena = arena, .alignment = "rl"}, costs = {.arena = arena, .alignment = "lr"};
  TABLE_ROW(&table, "weight", "result");
  EACH (result, run->results)
    TABLE_ROW(&table, rational_display(arena, rational_text(arena, result->weight)),
              result_text(arena, result->term, 0));
  TABLE_ROW(&table, rational_display(arena, rational_text(arena, algebraic_undecided(run))),
            "undecided");
  table_write(out, &table, "  ");
  TABLE_ROW(&costs, "β-steps", grouped(arena, run->beta));
  TABLE_ROW(&costs, "peak closures", count_text(arena, run->figures.peak.closures));
  TABLE_ROW(&costs, "peak bits", count_text(arena, run->figures.peak.bits));
  text_add(out, "\nOn the algebraic KAM, the most over all paths:\n");
  table_write(out, &costs, "  ");
}

json_t *json_of_algebraic_run(Arena *arena, const AlgebraicRun *run) {
  json_t *results = json_array();
  EACH (result, run->results)
    json_array_append_new(results, json_pack("{ss? ss}", "term",
                                             result->term->size <= MAX_PRINTED_RESULT
                                                 ? result_text(arena, result->term, 0)
                                                 : NULL,
                                             "weight", rational_text(arena, result->weight)));
  return json_pack("{ss? so ss so}", "term", combination_text(arena, run), "results", results,
                   "undecided", rational_text(arena, algebraic_undecided(run)), "kam",
                   add_costs(arena, json_object(), run->beta, &run->figures.peak));
}
