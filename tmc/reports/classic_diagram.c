#include "tmc/reports/classic_diagram.h"

static const char *visible(const char *symbol) {
  return !symbol ? "~" : equal(symbol, " ") ? "␣" : symbol;
}

static const char *label_of(Arena *arena, const Classic *classic, const ClassicRule *rule) {
  Text text = {.arena = arena};
  for (size_t i = 0; i < classic->tapes; i++) {
    ClassicStep step = rule->tapes[i];
    text_format(&text, "%s%s%s", i ? " | " : "", step.negated ? "!" : "", visible(step.read));
    if (step.binds) text_format(&text, "}%s", step.binds);
    text_format(&text, "→%s,%c", visible(step.write || step.negated ? step.write : step.read),
                "LSR"[step.move - MOVE_LEFT]);
    if (rule->further) text_format(&text, "%zu", rule->further + 1);
  }
  return text_string(&text);
}

// Most states of a machine that halts anywhere would accept, and to mark them all says nothing.
static VertexKind kind_of(const Classic *classic, const ClassicState *state) {
  bool rests = state->halts || !state->rules.count;
  if (state->accepts && (rests || classic->format->acceptance == ACCEPTS_IN_FINALS))
    return VERTEX_ACCEPTS;
  return state->halts ? VERTEX_REJECTS : VERTEX_PLAIN;
}

void draw_classic(Graph *graph, const Classic *classic) {
  Arena *arena = graph->arena;
  graph->legend =
      format(arena, "read→write,move   ~ any symbol   %s blank", visible(classic->blank));
  graph->start = classic->start;
  EACH (state, classic->states)
    PUSH(arena, graph->vertices, {state->name, kind_of(classic, state), state->block});
  Map drawn = {.arena = arena};
  EACH (each, classic->states) {
    size_t state = (size_t)(each - classic->states.items);
    const Call *box = folded_into(graph, state);
    EACH (rule, each->rules) {
      // Each state in a box has the box's own transitions.
      if (box && (rule->depth || map_pointer_get(&drawn, rule->tapes))) continue;
      *map_pointer_slot(&drawn, rule->tapes) = graph;
      add_edge(graph, box ? box->entry : state, rule->next, label_of(arena, classic, rule));
    }
  }
}
