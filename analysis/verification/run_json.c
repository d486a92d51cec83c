#include "analysis/verification/run_json.h"

#include "tm/import/source_view.h"
#include "tm/output.h"

static json_t *json_of_footprint(Arena *arena, Footprint footprint) {
  return json_pack(
      "{ss so so so so}", "result", footprint.result, "states",
      json_figure(arena, footprint.states), "steps", json_figure(arena, footprint.steps), "cells",
      json_figure(arena, footprint.cells), "cells_bound", json_figure(arena, footprint.most_cells));
}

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
  if (machine->footprint)
    json_object_set_new(object, "tapes", json_of_footprint(arena, figures->footprint));
  return object;
}

json_t *json_add_costs(Arena *arena, json_t *object, uint64_t beta, const Space *peak) {
  json_object_update_new(object, json_pack("{so so so}", "beta", json_figure(arena, beta),
                                           "peak_closures", json_count(arena, peak->closures),
                                           "peak_bits", json_count(arena, peak->bits)));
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

static json_t *json_of_loop(Arena *arena, const Simulation *simulation) {
  Loop loop = simulation->loop;
  if (!loop.period) return NULL;
  return json_pack("{ss so so}", "state", simulation->machine->states.items[loop.state].name,
                   "first_step", json_figure(arena, loop.first_step), "period",
                   json_figure(arena, loop.period));
}

json_t *json_of_fault(Fault fault) {
  if (!fault.cause) return NULL;
  return json_pack("{si ss}", "line", (int)fault.place.line, "cause", cause_text(fault.cause));
}

static json_t *json_of_result(Chances chances, bool with_probability) {
  return json_pack("{ss so*}", "result", chances_result(chances), "probability",
                   with_probability ? json_pack("{ss ss ss}", "accept", chances.accept, "reject",
                                                chances.reject, "undecided", chances.undecided)
                                    : NULL);
}

static void add_output(Arena *arena, json_t *side, const Machine *machine, const Output *output) {
  if (!machine->has_output) return;
  if (is_kept_whole(output))
    json_object_set_new(side, "output",
                        json_string(output_text(arena, machine, kept_output(output))));
  json_object_set_new(side, "output_length", json_figure(arena, output->length));
}

static json_t *json_of_choices(Choices choices) {
  json_t *list = json_array();
  EACH (choice, choices) json_array_append_new(list, json_integer(*choice));
  return list;
}

json_t *json_of_simulation(Arena *arena, const Simulation *simulation) {
  const Simulator *path = simulation->path;
  json_t *tm = json_of_result(simulation->chances, has_probabilities(simulation));
  json_object_set_new(tm, "steps", json_figure(arena, simulation->steps));
  json_object_set_new(tm, "cells", json_figure(arena, simulation->cells));
  add_output(arena, tm, simulation->machine, &simulation->output);
  if (has_witness(simulation))
    json_object_set_new(tm, "witness", json_of_choices(simulation->witness));
  return json_pack("{so so* so* so* so*}", "tm", tm, "fault", json_of_fault(simulation->fault),
                   "loop", json_of_loop(arena, simulation), "source",
                   simulation->shown && simulation->machine->import
                       ? json_of_source(arena, simulation->shown)
                       : NULL,
                   "no_rule", path && simulator_is_stuck(path) ? json_of_missing_rule(path) : NULL);
}

static json_t *json_of_term(Arena *arena, const TermOutcome *kam, const Simulation *tm) {
  json_t *result = json_of_result(kam->chances, has_probabilities(tm));
  add_output(arena, result, tm->machine, &kam->output);
  return tm->path ? json_add_figures(arena, result, &kam->figures, kam->machine)
                  : json_add_costs(arena, result, kam->beta, &kam->figures.peak);
}

static json_t *json_of_bound(Arena *arena, Bound bound, bool holds) {
  return json_pack("{so so sb}", "closures", json_figure(arena, bound.closures), "bits",
                   json_figure(arena, bound.bits), "holds", holds);
}

json_t *json_of_cross_check(Arena *arena, const CrossCheck *check) {
  json_t *object = json_pack("{sb so}", "agree", check->agree, "input_length",
                             json_figure(arena, check->tm.word.length));
  json_object_update_new(object, json_of_simulation(arena, &check->tm));
  json_object_set_new(object, "kam", json_of_term(arena, &check->kam, &check->tm));
  json_object_set_new(object, "machine", json_string(check->kam.machine->name));
  json_object_set_new(object, "encoding", json_string(encoding_names[check->encoding]));
  if (check->has_bound)
    json_object_set_new(object, "bound", json_of_bound(arena, check->bound, check->within_bound));
  return object;
}

void json_write_runs(Text *out, json_t *runs) {
  json_write(out, json_array_size(runs) == 1 ? json_incref(json_array_get(runs, 0))
                                             : json_pack("{sO}", "runs", runs));
}
