#include "tmc/reports/algebraic.h"

#include "lambda/print.h"
#include "support/limits.h"
#include "tmc/reports/evaluation.h"
#include "tmc/reports/summary.h"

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
                   json_add_costs(arena, json_object(), run->beta, &run->figures.peak));
}
