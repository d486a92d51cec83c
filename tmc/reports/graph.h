// A state diagram, and its DOT.
#pragma once

#include "support/text.h"
#include "tm/machine.h"

typedef enum {
  VERTEX_HIDDEN,
  VERTEX_PLAIN,
  VERTEX_STATEMENT,
  VERTEX_ACCEPTS,
  VERTEX_REJECTS
} VertexKind;

typedef struct {
  const char *name;
  VertexKind kind;
  const Call *call; // the innermost that it lies in, or NULL
} Vertex;

typedef struct {
  size_t from, to;
  Strings labels;
} Edge;

typedef struct {
  Arena *arena;
  const char *title, *legend;
  bool open_routines; // if not, each outermost call is one box, at its entry
  VECTOR(Vertex) vertices;
  size_t start;
  VECTOR(Edge) edges;
  Map edge_indices;
} Graph;

// The call whose box stands for this vertex, or NULL.
const Call *folded_into(const Graph *graph, size_t vertex);
// Edges with the same ends are one, with each of their labels. The label may be NULL.
void add_edge(Graph *graph, size_t from, size_t to, const char *label);
void write_graph(Text *out, const Graph *graph);
