#include "tmc/reports/json.h"

#include "tm/import/source_view.h"

#include <stdlib.h>

json_t *json_count(Arena *arena, Count count) {
  if (count_compare(count, count_of((uint64_t)1 << 53)) <= 0)
    return json_integer((json_int_t)count.small);
  return json_string(count_digits(arena, count));
}

json_t *json_figure(Arena *arena, uint64_t figure) { return json_count(arena, count_of(figure)); }

json_t *json_add_figures(Arena *arena, json_t *object, const Figures *figures,
                         const AbstractMachine *machine) {
  if (counts_beta(machine))
    json_object_set_new(object, "beta", json_figure(arena, figures_beta(figures, machine)));
  if (machine->measures != MEASURES_BITS)
    json_object_set_new(object,
                        machine->measures == MEASURES_TERM_SIZE ? "peak_size" : "peak_closures",
                        json_count(arena, figures->peak.closures));
  if (machine->measures != MEASURES_TERM_SIZE)
    json_object_set_new(object, "peak_bits", json_count(arena, figures->peak.bits));
  json_t *transitions = json_object();
  for (size_t i = 0; i < MAX_RULE_KINDS && machine->rules[i].name; i++)
    json_object_set_new(transitions, machine->rules[i].name,
                        json_figure(arena, figures->by_rule[i]));
  json_object_set_new(object, "transitions", transitions);
  return object;
}

static json_t *json_of_missing_rule(const Simulator *simulator) {
  const Machine *machine = simulator->machine;
  json_t *work = json_object();
  for (size_t i = 0; i < machine->tapes.count; i++) {
    const Tape *tape = &simulator->tapes[i];
    json_object_set_new(work, machine->tapes.items[i],
                        json_string(machine->work.names.items[tape->cells[tape->head]]));
  }
  return json_pack("{ss ss so}", "state", machine->states.items[simulator->last_state].name,
                   "input", machine->input.names.items[simulator->input[simulator->input_position]],
                   "work", work);
}

static json_t *json_of_source(Arena *arena, const Simulator *simulator) {
  SourceView view = source_view(arena, simulator);
  json_t *tapes = json_array();
  EACH (tape, view.tapes) json_array_append_new(tapes, json_string(*tape));
  return json_pack("{ss so ss so}", "format", view.format, "steps", json_figure(arena, view.steps),
                   "state", view.state, "tapes", tapes);
}

json_t *json_of_simulation(Arena *arena, const Simulator *simulator) {
  json_t *object =
      json_pack("{s{ss so so}}", "tm", "result", verdict_name(simulator_verdict(simulator)),
                "steps", json_figure(arena, simulator->steps), "cells",
                json_figure(arena, simulator_cells(simulator)));
  if (simulator->machine->import)
    json_object_set_new(object, "source", json_of_source(arena, simulator));
  if (simulator_is_stuck(simulator))
    json_object_set_new(object, "no_rule", json_of_missing_rule(simulator));
  return object;
}

json_t *json_of_bound(Arena *arena, Bound bound, bool holds) {
  return json_pack("{so so sb}", "closures", json_figure(arena, bound.closures), "bits",
                   json_figure(arena, bound.bits), "holds", holds);
}

json_t *json_of_cross_check(Arena *arena, const CrossCheck *check) {
  json_t *object = json_pack("{sb so}", "agree", check->agree, "input_length",
                             json_figure(arena, check->tm->word.length));
  json_object_update_new(object, json_of_simulation(arena, check->tm));
  json_t *kam = json_pack("{ss}", "result", verdict_name(check->kam.verdict));
  json_object_set_new(object, "kam",
                      json_add_figures(arena, kam, &check->kam.figures, check->kam.machine));
  json_object_set_new(object, "machine", json_string(check->kam.machine->name));
  json_object_set_new(object, "encoding", json_string(encoding_names[check->encoding]));
  if (check->has_bound)
    json_object_set_new(object, "bound", json_of_bound(arena, check->bound, check->within_bound));
  return object;
}

static void release(void *value) { json_decref(value); }

json_t *json_owned(Arena *arena, json_t *value) {
  arena_on_free(arena, release, value);
  return value;
}

void json_write(Text *out, json_t *value) {
  Arena *scratch = arena_child(out->arena);
  char *text = json_dumps(json_owned(scratch, value), JSON_ENCODE_ANY | JSON_REAL_PRECISION(6));
  if (!text) arena_out_of_memory(scratch);
  arena_on_free(scratch, free, text);
  text_format(out, "%s\n", text);
  arena_free(scratch);
}

void json_write_runs(Text *out, json_t *runs) {
  json_write(out, json_array_size(runs) == 1 ? json_incref(json_array_get(runs, 0))
                                             : json_pack("{sO}", "runs", runs));
}
