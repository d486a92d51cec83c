#include "tmc/reports/diagram.h"

#include "support/process.h"
#include "tm/program/program.h"
#include "tmc/reports/classic_diagram.h"
#include "tmc/reports/describe.h"
#include "tmc/reports/program_diagram.h"

static void draw_rules(Graph *graph, const Machine *machine, size_t state) {
  const Call *call = folded_into(graph, state);
  if (call && call->entry == state)
    EACH (exit, call->exits) add_edge(graph, state, exit->state, exit->name);
  EACH (rule, machine->states.items[state].rules) {
    EACH_ACTION (action, rule) {
      size_t next = action->next;
      if (call && is_final_state(machine, next)) add_edge(graph, call->entry, next, NULL);
      if (!call) add_edge(graph, state, next, describe_action(graph->arena, machine, rule, action));
    }
  }
}

static void show_if_final(Graph *graph, const Machine *machine, size_t state) {
  if (is_final_state(machine, state))
    graph->vertices.items[state].kind =
        state == accept_state(machine) ? VERTEX_ACCEPTS : VERTEX_REJECTS;
}

static void draw_spec(Graph *graph, const Machine *machine) {
  graph->legend = machine->has_output ? RULE_LEGEND "   out+x output x" : RULE_LEGEND;
  graph->start = machine->start;
  RESERVE(graph->arena, graph->vertices, machine->states.count);
  for (size_t i = 0; i < machine->states.count; i++)
    PUSH(graph->arena, graph->vertices,
         {machine->states.items[i].name, is_final_state(machine, i) ? VERTEX_HIDDEN : VERTEX_PLAIN,
          machine->states.items[i].call});
  for (size_t state = 0; state < machine->states.count; state++) draw_rules(graph, machine, state);
  show_if_final(graph, machine, machine->start);
  EACH (edge, graph->edges) show_if_final(graph, machine, edge->to);
}

void write_dot(Text *out, const Machine *machine, bool open_routines) {
  Graph graph = {out->arena, machine->name, .open_routines = open_routines,
                 .edge_indices.arena = out->arena};
  if (machine->import)
    draw_classic(&graph, machine->import->original);
  else if (machine->listing && !open_routines)
    draw_program(&graph, machine->listing->script);
  else
    draw_spec(&graph, machine);
  write_graph(out, &graph);
}

static size_t vertex_in_box(const Call *call, size_t state) {
  return call ? outermost_call(call)->entry : state;
}

size_t vertex_of_state(const Machine *machine, size_t state) {
  if (machine->listing) return NOT_FOUND;
  if (!machine->import) return vertex_in_box(machine->states.items[state].call, state);
  const Classic *original = machine->import->original, *expanded = machine->import->expanded;
  if (state >= expanded->states.count) return NOT_FOUND;
  size_t written = original == expanded ? state : expanded->states.items[state].written_as;
  return written == NOT_FOUND ? NOT_FOUND
                              : vertex_in_box(original->states.items[written].block, written);
}

Text draw_diagram(Arena *arena, const Machine *machine, bool open_routines, const char *picture) {
  Text dot = {.arena = arena};
  write_dot(&dot, machine, open_routines);
  if (equal(picture, "dot")) return dot;
  const char *argv[] = {"dot", format(arena, "-T%s", picture), NULL};
  return run_tool(arena, (Tool){"Graphviz", "graphviz", argv}, &dot);
}
