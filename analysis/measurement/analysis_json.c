#include "analysis/measurement/analysis_json.h"

#include "analysis/measurement/reproduction.h"
#include "analysis/measurement/scout_json.h"
#include "analysis/measurement/trend.h"

#include <math.h>

#define PART_NAME(enumerator, name, label) name,
static const char *const part_names[] = {PARTS(PART_NAME)};

json_t *json_of_profile(Arena *arena, const Profile *profile) {
  json_t *parts = json_object(), *timeline = json_array();
  for (Part part = 0; part < PART_COUNT; part++)
    json_object_set_new(parts, part_names[part],
                        json_pack("{so so}", "closures",
                                  json_figure(arena, profile->peak.closures[part]), "bits",
                                  json_figure(arena, profile->peak.bits[part])));
  EACH (window, profile->timeline)
    json_array_append_new(timeline,
                          json_pack("{so so so so}", "step", json_figure(arena, window->step),
                                    "cells", json_figure(arena, window->cells), "closures",
                                    json_figure(arena, window->closures), "bits",
                                    json_figure(arena, window->bits)));
  return json_pack("{so so so so}", "input_length", json_figure(arena, profile->word.length),
                   "peak_step", json_figure(arena, profile->peak_step), "peak", parts, "timeline",
                   timeline);
}

static json_t *json_of_fit(Arena *arena, Fit fit) {
  if (fit.growth == GROWTH_INCONCLUSIVE)
    return json_pack("{ss ss}", "class", growth_names[fit.growth], "reason", fit.remark);
  return json_pack("{ss ss sf sf sf sf sf s[II] ss*}", "class", growth_names[fit.growth], "formula",
                   fit_formula(arena, fit), "offset", fit.offset, "factor", fit.factor,
                   "log_factor", fit.log_factor, "exponent", fit.exponent, "error", fit.error,
                   "lengths", (json_int_t)fmin(fit.from, 1e18), (json_int_t)fmin(fit.to, 1e18),
                   "reason", fit.remark);
}

static json_t *json_of_constant(double constant) {
  return constant > 0 ? json_real(constant) : json_null();
}

static json_t *json_of_series(Arena *arena, const Series *series) {
  const Setup *setup = &series->setup;
  const Preservation *found = &series->preservation;
  json_t *preservation = json_pack(
      "{ss ss so so so}", "finding", preserved_names[found->finding], "reason", found->reason,
      "input_length", json_figure(arena, found->length), "constant",
      json_of_constant(found->constant), "bound_constant", json_of_constant(found->bound_constant));
  return json_pack("{ss ss ss ss ss so so so* so ss?}", "words", setup->name, "encoding",
                   setup->encoding, "machine", setup->machine, "address_spaces",
                   setup->address_spaces, "command", reproducing_command(arena, series), "tm",
                   json_of_fit(arena, series->cells), "kam", json_of_fit(arena, series->bits),
                   "tapes", has_tapes(series) ? json_of_fit(arena, series->tape_cells) : NULL,
                   "preservation", preservation, "no_evidence", series->no_evidence);
}

json_t *json_of_sweep(const Analysis *analysis) {
  Arena *arena = analysis->arena;
  json_t *runs = json_array(), *all_series = json_array(),
         *scoutings = json_of_scoutings(arena, analysis->scoutings);
  EACH (series, analysis->series) {
    EACH (record, series->records) json_array_append(runs, record->json);
    json_array_append_new(all_series, json_of_series(arena, series));
  }
  for (size_t i = 0; i < analysis->scoutings.count; i++)
    json_object_set_new(json_array_get(scoutings, i), "tm",
                        json_of_fit(arena, scouted_growth(arena, &analysis->scoutings.items[i])));
  return json_pack("{so s{ss ss so*} so so so*}", "runs", runs, "growth", "tm",
                   growth_names[analysis->cells], "kam", growth_names[analysis->bits],
                   "by_construction", is_log_by_construction(analysis) ? json_string("log") : NULL,
                   "series", all_series, "scouting", scoutings, "profile",
                   analysis->profile ? json_of_profile(arena, analysis->profile) : NULL);
}
