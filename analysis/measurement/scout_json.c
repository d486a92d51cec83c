#include "analysis/measurement/scout_json.h"

static json_t *json_of_probe(Arena *arena, Probe probe) {
  return json_pack("{so so so so}", "size", json_figure(arena, probe.size), "padding",
                   json_figure(arena, probe.padding), "length", json_figure(arena, probe.length),
                   "cells", json_figure(arena, probe.cells));
}

static json_t *json_of_scouting(Arena *arena, const Scouting *scouting) {
  json_t *stages = json_array();
  EACH (stage, scouting->stages)
    json_array_append_new(
        stages,
        json_pack("{so so so sb so}", "size", json_figure(arena, stage->size), "length",
                  json_figure(arena, stage->length), "count", json_figure(arena, stage->words),
                  "residues", stage->has_residues, "worst", json_of_probe(arena, stage->worst)));
  return json_pack(
      "{ss ss so so so ss? so ss so so}", "words", scouting->name, "pattern", scouting->pattern,
      "seed", json_figure(arena, scouting->seed), "count", json_figure(arena, scouting->words),
      "steps", json_figure(arena, scouting->steps), "no_evidence", scouting->no_evidence, "worst",
      json_of_probe(arena, scouting->worst), "worst_word", scouting->worst_word, "cut_short",
      scouting->cut_short.cells ? json_of_probe(arena, scouting->cut_short) : json_null(), "stages",
      stages);
}

json_t *json_of_scoutings(Arena *arena, Scoutings scoutings) {
  json_t *list = json_array();
  EACH (scouting, scoutings) json_array_append_new(list, json_of_scouting(arena, scouting));
  return list;
}

static Probe probe_from(const Fields *outer, const char *key) {
  Fields in = {outer->arena, field(outer, key), outer->place};
  if (json_is_null(in.root)) return (Probe){0};
  Probe probe = {.size = number_field(&in, "size")};
  probe.padding = number_field(&in, "padding");
  probe.length = number_field(&in, "length");
  probe.cells = number_field(&in, "cells");
  return probe;
}

static const char *own_text(const Fields *in, const char *key) {
  return format(in->arena, "%s", text_field(in, key));
}

static Scouting scouting_from(const Fields *in) {
  Scouting scouting = {.name = own_text(in, "words")};
  scouting.pattern = own_text(in, "pattern");
  scouting.seed = number_field(in, "seed");
  scouting.words = number_field(in, "count");
  scouting.steps = number_field(in, "steps");
  if (!json_is_null(field(in, "no_evidence"))) scouting.no_evidence = own_text(in, "no_evidence");
  scouting.worst = probe_from(in, "worst");
  scouting.worst_word = own_text(in, "worst_word");
  scouting.cut_short = probe_from(in, "cut_short");
  const json_t *stages = list_field(in, "stages");
  for (size_t i = 0; i < json_array_size(stages); i++) {
    Fields of_stage = {in->arena, json_array_get(stages, i), in->place};
    Stage stage = {.size = number_field(&of_stage, "size")};
    stage.length = number_field(&of_stage, "length");
    stage.words = number_field(&of_stage, "count");
    stage.has_residues = flag_field(&of_stage, "residues");
    stage.worst = probe_from(&of_stage, "worst");
    if (i && stage.length <= TOP(scouting.stages).length)
      refuse_field(in, "stages", "a list of longer and longer words");
    PUSH(in->arena, scouting.stages, stage);
  }
  return scouting;
}

Scoutings scoutings_from_json(const Fields *fields) {
  Scoutings scoutings = {0};
  const json_t *list = list_field(fields, "scouting");
  for (size_t i = 0; i < json_array_size(list); i++)
    PUSH(fields->arena, scoutings,
         scouting_from(&(Fields){fields->arena, json_array_get(list, i), fields->place}));
  return scoutings;
}
