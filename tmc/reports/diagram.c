#include "tmc/reports/diagram.h"

#include "support/process.h"
#include "tmc/reports/describe.h"

typedef struct {
  size_t from, to;
  Strings labels;
} Edge;

typedef struct {
  Text *out;
  Arena *arena;
  const Machine *machine;
  bool open_routines;
  VECTOR(Edge) edges;
  Map edge_indices;
  bool *is_target;
} Diagram;

enum { MOST_LABELS = 12, LONGEST_LABEL = 80 };

// Graphviz reads backslash escapes and HTML entities in a label.
static void add_escaped(Text *out, const char *text) {
  for (text = abbreviate(out->arena, text, LONGEST_LABEL + 20); *text; text++) {
    if (*text == '"' || *text == '\\') text_add(out, "\\");
    if (*text == '&')
      text_add(out, "&amp;");
    else
      text_add_bytes(out, text, 1);
  }
}

static const Call *outermost(const Call *call) {
  while (call && call->caller) call = call->caller;
  return call;
}

static const Call *folded_into(const Diagram *diagram, size_t state) {
  return diagram->open_routines ? NULL : outermost(diagram->machine->states.items[state].call);
}

static void add_edge(Diagram *diagram, size_t from, size_t to, const char *label) {
  size_t key[] = {from, to};
  void **slot = map_slot(&diagram->edge_indices, key, sizeof key);
  if (!*slot) {
    *slot = box_index(diagram->edges.count);
    PUSH(diagram->arena, diagram->edges, {.from = from, .to = to});
  }
  diagram->is_target[to] = true;
  if (label) PUSH(diagram->arena, diagram->edges.items[unbox_index(*slot)].labels, label);
}

static void collect_edges(Diagram *diagram, size_t state) {
  const Machine *machine = diagram->machine;
  const Call *call = folded_into(diagram, state);
  if (call && call->entry == state)
    EACH (exit, call->exits) add_edge(diagram, state, exit->state, exit->name);
  EACH (rule, machine->states.items[state].rules) {
    EACH_ACTION (action, rule) {
      size_t next = action->next;
      // In an imported machine these stand for a missing rule, which is not drawn in any machine.
      if (machine->import && is_final_state(machine, next) && !machine->import->halts[state])
        continue;
      if (call && is_final_state(machine, next)) add_edge(diagram, call->entry, next, NULL);
      if (!call)
        add_edge(diagram, state, next, describe_action(diagram->arena, machine, rule, action));
    }
  }
}

static void add_call_label(Text *out, const Call *call) {
  add_escaped(out, format(out->arena, "%s(%s)", call->routine, call->arguments));
}

static void write_state(const Diagram *diagram, size_t state) {
  const Machine *machine = diagram->machine;
  const Call *call = folded_into(diagram, state);
  bool is_final = is_final_state(machine, state);
  if ((call && call->entry != state) || (is_final && !diagram->is_target[state])) return;
  text_format(diagram->out, "  s%zu [label=\"", state);
  add_escaped(diagram->out, machine->states.items[state].name);
  if (call) {
    text_add(diagram->out, "\\n");
    add_call_label(diagram->out, call);
  }
  text_format(diagram->out, "\"%s];\n",
              call                             ? ", shape=box, fillcolor=\"#e3edf9\""
              : !is_final                      ? ""
              : state == accept_state(machine) ? ", peripheries=2, fillcolor=\"#dcf2dc\""
                                               : ", peripheries=2, fillcolor=\"#f9e0de\"");
}

// Graphviz merges subgraphs of one name, so each state can reopen those that it lies in.
static size_t open_clusters(const Diagram *diagram, const Call *call) {
  if (!call || !diagram->open_routines) return 0;
  size_t depth = open_clusters(diagram, call->caller);
  text_format(diagram->out,
              "  subgraph cluster_%zu_%zu { style=rounded; color=\"#7a9cc6\"; labelloc=t; label=\"",
              call->entry, depth);
  add_call_label(diagram->out, call);
  text_add(diagram->out, "\";\n");
  return depth + 1;
}

static void write_edge(Text *out, const Edge *edge) {
  text_format(out, "  s%zu -> s%zu [label=\"", edge->from, edge->to);
  for (size_t i = 0; i < MIN(edge->labels.count, MOST_LABELS); i++) {
    text_add(out, " ");
    add_escaped(out, edge->labels.items[i]);
    text_add(out, " \\l");
  }
  if (edge->labels.count > MOST_LABELS)
    text_format(out, " and %zu more\\l", edge->labels.count - MOST_LABELS);
  text_add(out, "\"];\n");
}

void write_dot(Text *out, const Machine *machine, bool open_routines) {
  Arena *arena = out->arena;
  Diagram diagram = {out,
                     arena,
                     machine,
                     open_routines,
                     .edge_indices.arena = arena,
                     .is_target = NEW_ARRAY(arena, bool, machine->states.count)};
  diagram.is_target[machine->start] = true;
  for (size_t state = 0; state < machine->states.count; state++) collect_edges(&diagram, state);

  text_add(
      out,
      "digraph machine {\n  graph [newrank=true, fontname=Helvetica, fontsize=11, nodesep=0.35, "
      "ranksep=0.35, pad=0.2, label=\"\\n");
  add_escaped(out, machine->name);
  text_format(
      out,
      "\\n" RULE_LEGEND "%s\"];\n"
      "  node [fontname=Helvetica, fontsize=12, style=\"filled,rounded\", fillcolor=white];\n"
      "  edge [fontname=Helvetica, fontsize=10, color=\"#555555\", arrowsize=0.7];\n"
      "  start [shape=point, fillcolor=black];\n  start -> s%zu;\n",
      machine->has_output ? "   out+x output x" : "", machine->start);
  for (size_t state = 0; state < machine->states.count; state++) {
    size_t depth = open_clusters(&diagram, machine->states.items[state].call);
    write_state(&diagram, state);
    text_repeat(out, "  }\n", depth);
  }
  EACH (edge, diagram.edges) write_edge(out, edge);
  text_add(out, "}\n");
}

Text render_dot(const Text *dot, const char *picture) {
  const char *argv[] = {"dot", format(dot->arena, "-T%s", picture), NULL};
  return run_tool(dot->arena, (Tool){"Graphviz", "graphviz", argv}, dot);
}
