#include "tmc/reports/graph.h"

enum { MOST_LABELS = 12, LONGEST_LABEL = 100 };

// Graphviz reads backslash escapes and HTML entities in a label.
static void add_escaped(Text *out, const char *text) {
  for (text = abbreviate(out->arena, text, LONGEST_LABEL); *text; text++) {
    if (*text == '"' || *text == '\\') text_add(out, "\\");
    if (*text == '&')
      text_add(out, "&amp;");
    else
      text_add_bytes(out, text, 1);
  }
}

const Call *folded_into(const Graph *graph, size_t vertex) {
  return graph->open_routines ? NULL : outermost_call(graph->vertices.items[vertex].call);
}

void add_edge(Graph *graph, size_t from, size_t to, const char *label) {
  size_t key[] = {from, to};
  void **slot = map_slot(&graph->edge_indices, key, sizeof key);
  if (!*slot) {
    *slot = box_index(graph->edges.count);
    PUSH(graph->arena, graph->edges, {.from = from, .to = to});
  }
  if (label) PUSH(graph->arena, graph->edges.items[unbox_index(*slot)].labels, label);
}

static void add_call_label(Text *out, const Call *call) {
  add_escaped(out, call->block ? call->routine
                               : format(out->arena, "%s(%s)", call->routine, call->arguments));
}

static void write_vertex(Text *out, const Graph *graph, size_t index) {
  static const char *const styles[] = {[VERTEX_PLAIN] = "",
                                       [VERTEX_STATEMENT] = ", shape=box",
                                       [VERTEX_ACCEPTS] = ", peripheries=2, fillcolor=\"#dcf2dc\"",
                                       [VERTEX_REJECTS] = ", peripheries=2, fillcolor=\"#f9e0de\""};
  Vertex vertex = graph->vertices.items[index];
  const Call *call = folded_into(graph, index);
  if ((call && call->entry != index) || vertex.kind == VERTEX_HIDDEN) return;
  text_format(out, "  s%zu [label=\"", index);
  add_escaped(out, call && call->block ? call->block : vertex.name);
  if (call) {
    text_add(out, "\\n");
    add_call_label(out, call);
  }
  text_format(out, "\"%s];\n", call ? ", shape=box, fillcolor=\"#e3edf9\"" : styles[vertex.kind]);
}

// Graphviz merges subgraphs of one name, so each state can reopen those that it lies in.
static size_t open_clusters(Text *out, const Graph *graph, const Call *call) {
  if (!call || !graph->open_routines) return 0;
  size_t depth = open_clusters(out, graph, call->caller);
  text_format(out,
              "  subgraph cluster_%zu_%zu { style=rounded; color=\"#7a9cc6\"; labelloc=t; label=\"",
              call->entry, depth);
  if (call->block) add_escaped(out, format(out->arena, "%s: ", call->block));
  add_call_label(out, call);
  text_add(out, "\";\n");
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

void write_graph(Text *out, const Graph *graph) {
  text_add(
      out,
      "digraph machine {\n  graph [newrank=true, fontname=Helvetica, fontsize=11, nodesep=0.35, "
      "ranksep=0.35, pad=0.2, label=\"\\n");
  add_escaped(out, graph->title);
  text_add(out, "\\n");
  add_escaped(out, graph->legend);
  text_format(
      out,
      "\"];\n"
      "  node [fontname=Helvetica, fontsize=12, style=\"filled,rounded\", fillcolor=white];\n"
      "  edge [fontname=Helvetica, fontsize=10, color=\"#555555\", arrowsize=0.7];\n"
      "  start [shape=point, fillcolor=black];\n  start -> s%zu;\n",
      graph->start);
  for (size_t i = 0; i < graph->vertices.count; i++) {
    size_t depth = open_clusters(out, graph, graph->vertices.items[i].call);
    write_vertex(out, graph, i);
    text_repeat(out, "  }\n", depth);
  }
  EACH (edge, graph->edges) write_edge(out, edge);
  text_add(out, "}\n");
}
