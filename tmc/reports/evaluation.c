#include "tmc/reports/evaluation.h"

#include "lambda/de_bruijn.h"
#include "lambda/print.h"
#include "lambda/walk.h"
#include "support/limits.h"
#include "tmc/reports/summary.h"
#include "tmc/reports/table.h"

static bool is_printable(const Evaluation *evaluation) {
  return evaluation->result && evaluation->result->size <= MAX_PRINTED_RESULT;
}

const char *result_text(Arena *arena, const Term *result, size_t width) {
  if (!result) return "unknown";
  if (result->size > MAX_PRINTED_RESULT)
    return format(arena, "too large to print: %s constructors",
                  count_text(arena, term_exact_size(arena, result)));
  Text text = {.arena = arena};
  term_print(&text, result, (PrintOptions){.width = width});
  return text.items;
}

static const char *written_result(Arena *arena, const Evaluation *evaluation, size_t width) {
  if (!is_de_bruijn(evaluation->syntax) || !is_printable(evaluation))
    return result_text(arena, evaluation->result, width);
  Text text = {.arena = arena};
  de_bruijn_print(&text, evaluation->result, first_index(evaluation->syntax));
  return width ? abbreviate(arena, text.items, width) : text.items;
}

static const char *readings_text(Arena *arena, Readings readings) {
  Text text = {.arena = arena};
  EACH (reading, readings) {
    Strings words = split(arena, reading->kind, "_");
    text_format(&text, equal(TOP(words), "string") ? "%s\"%s\" as a " : "%s%s as a ",
                text.count ? ", " : "", reading->text);
    text_format(&text, "%s%s",
                words.count == 1        ? ""
                : *reading->kind == 'c' ? "Church "
                                        : "Scott ",
                TOP(words));
    if (reading->is_up_to_eta) text_add(&text, ", up to η");
  }
  return readings.count ? text.items : "no boolean, numeral or string";
}

void write_evaluations(Text *out, Evaluations evaluations) {
  Arena *arena = out->arena;
  const Evaluation *first = evaluations.items;
  if (evaluations.count == 1) {
    text_format(out, "%s\n", written_result(arena, first, 0));
    if (first->decoded) text_format(out, "= %s\n", readings_text(arena, first->readings));
    text_add(out, "\n");
    summarise_figures(out, &first->figures, first->machine);
    return;
  }
  Table table = comparison_table(arena);
  EACH (evaluation, evaluations)
    add_comparison(&table, evaluation->machine, &evaluation->figures,
                   evaluation->decoded ? readings_text(arena, evaluation->readings)
                                       : written_result(arena, evaluation, 60));
  table_write(out, &table, "  ");
  EACH (evaluation, evaluations) write_footprint(out, evaluation->figures.footprint);
}

void write_evaluation_line(Text *out, const Evaluation *evaluation) {
  Arena *arena = out->arena;
  bool has_beta = counts_beta(evaluation->machine);
  uint64_t count = has_beta ? figures_beta(&evaluation->figures, evaluation->machine)
                            : evaluation->figures.position.transitions;
  text_format(out, "%s%s  -- %s", is_printable(evaluation) ? "" : "-- ",
              written_result(arena, evaluation, 0),
              counted(arena, count, has_beta ? "β-step" : "transition"));
  text_format(out, "%s%s\n", evaluation->decoded ? "; " : "",
              evaluation->decoded ? readings_text(arena, evaluation->readings) : "");
}

json_t *json_of_evaluation(Arena *arena, const Evaluation *evaluation) {
  const char *term = is_printable(evaluation) ? written_result(arena, evaluation, 0) : NULL;
  json_t *object =
      json_pack("{ss? so ss}", "term", term, "kam",
                json_add_figures(arena, json_object(), &evaluation->figures, evaluation->machine),
                "machine", evaluation->machine->name);
  if (evaluation->result)
    json_object_set_new(object, "term_size",
                        json_count(arena, term_exact_size(arena, evaluation->result)));
  if (evaluation->result)
    json_object_set_new(object, "normal_form", json_boolean(term_is_normal(evaluation->result)));
  if (!evaluation->decoded) return object;
  json_t *values = json_object();
  EACH (reading, evaluation->readings)
    json_object_set_new(values, reading->kind,
                        strstr(reading->kind, "string")
                            ? json_string(reading->text)
                            : json_loads(reading->text, JSON_DECODE_ANY, NULL));
  json_object_set_new(object, "values", values);
  return object;
}
