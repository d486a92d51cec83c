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

static void add_edge_labels(Text *out, const Edge *edge) {
  for (size_t i = 0; i < MIN(edge->labels.count, MOST_LABELS); i++) {
    text_add(out, " ");
    add_escaped(out, edge->labels.items[i]);
    text_add(out, " \\l");
  }
  if (edge->labels.count > MOST_LABELS)
    text_format(out, " and %zu more\\l", edge->labels.count - MOST_LABELS);
}

// Among open routines, Graphviz runs edges through the labels of loops. So there a loop's rules
// stand inside its state.
static const Edge *inner_loop(const Graph *graph, size_t vertex) {
  size_t key[] = {vertex, vertex},
         index = unbox_index(map_get(&graph->edge_indices, key, sizeof key));
  return graph->open_routines && index != NOT_FOUND ? &graph->edges.items[index] : NULL;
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
  const Edge *loop = inner_loop(graph, index);
  if (loop) {
    text_add(out, "\\n");
    add_edge_labels(out, loop);
  }
  text_format(out, "\"%s%s];\n", call || loop ? ", shape=box" : "",
              call ? ", fillcolor=\"#e3edf9\"" : styles[vertex.kind]);
}

// A routine's title is a vertex, since edges avoid those. An invisible edge ties it to the entry.
typedef struct {
  Map written;
  Text ties;
} Titles;

static void write_title(Text *out, Titles *titles, const Call *call, const char *id) {
  void **slot = map_string_slot(&titles->written, id);
  if (*slot) return;
  *slot = titles;
  text_format(out, "  title_%s [shape=plain, style=\"\", fontcolor=\"#2f5f9e\", label=\"", id);
  if (call->block) add_escaped(out, format(out->arena, "%s: ", call->block));
  add_call_label(out, call);
  text_add(out, "\"];\n");
  text_format(&titles->ties, "  title_%s -> s%zu [style=invis];\n", id, call->entry);
}

// Graphviz merges subgraphs of one name, so each state can reopen those that it lies in.
static size_t open_clusters(Text *out, Titles *titles, const Call *call) {
  if (!call) return 0;
  size_t depth = open_clusters(out, titles, call->caller);
  const char *id = format(out->arena, "%zu_%zu", call->entry, depth);
  text_format(out, "  subgraph cluster_%s { style=rounded; color=\"#7a9cc6\"; label=\"\";\n", id);
  write_title(out, titles, call, id);
  return depth + 1;
}

static void write_edge(Text *out, const Graph *graph, const Edge *edge) {
  text_format(out, "  s%zu -> s%zu [label=\"", edge->from, edge->to);
  if (edge != inner_loop(graph, edge->from)) add_edge_labels(out, edge);
  text_add(out, "\"];\n");
}

void write_graph(Text *out, const Graph *graph) {
  text_add(
      out,
      "digraph machine {\n  graph [newrank=true, fontname=Helvetica, fontsize=11, nodesep=0.45, "
      "ranksep=0.45, pad=0.2, label=\"\\n");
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
  Titles titles = {.written.arena = out->arena, .ties.arena = out->arena};
  for (size_t i = 0; i < graph->vertices.count; i++) {
    size_t depth =
        graph->open_routines ? open_clusters(out, &titles, graph->vertices.items[i].call) : 0;
    write_vertex(out, graph, i);
    text_repeat(out, "  }\n", depth);
  }
  EACH (edge, graph->edges) write_edge(out, graph, edge);
  text_add(out, text_string(&titles.ties));
  text_add(out, "}\n");
}
