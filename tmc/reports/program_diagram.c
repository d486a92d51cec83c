// The first vertices are the statements, by number. The parser bounds the recursion.
#include "tmc/reports/program_diagram.h"

typedef struct {
  Graph *graph;
  size_t accept, reject, end; // in any function but the main one, they are the same
  size_t loop, after_loop;
} Targets;

static size_t add_vertex(Graph *graph, const char *name, VertexKind kind) {
  PUSH(graph->arena, graph->vertices, {name, kind, NULL});
  return graph->vertices.count - 1;
}

static void draw_return(Targets to, const Statement *statement) {
  const Expression *value = statement->values.count ? statement->values.items[0] : NULL;
  if (to.accept == to.reject || !value) {
    add_edge(to.graph, statement->number, value ? to.accept : to.end, NULL);
  } else if (value->kind == IS_BOOLEAN) {
    add_edge(to.graph, statement->number, value->number ? to.accept : to.reject, NULL);
  } else {
    add_edge(to.graph, statement->number, to.accept, "true");
    add_edge(to.graph, statement->number, to.reject, "false");
  }
}

static size_t draw_suite(Targets to, Suite suite, size_t next);

static void draw_statement(Targets to, const Statement *statement, size_t next) {
  size_t here = statement->number;
  Targets inner = {to.graph, to.accept, to.reject, to.end, here, next};
  bool tests = statement->kind == DO_WHILE;
  switch (statement->kind) {
  case DO_IF:
    add_edge(to.graph, here, draw_suite(to, statement->body, next), "true");
    add_edge(to.graph, here, draw_suite(to, statement->otherwise, next), "false");
    break;
  case DO_WHILE:
  case DO_FOR_RANGE:
  case DO_FOR_WORD:
    add_edge(to.graph, here, draw_suite(inner, statement->body, here), tests ? "true" : "next");
    add_edge(to.graph, here, next, tests ? "false" : "done");
    break;
  case DO_BREAK: add_edge(to.graph, here, to.after_loop, NULL); break;
  case DO_CONTINUE: add_edge(to.graph, here, to.loop, NULL); break;
  case DO_RETURN: draw_return(to, statement); break;
  default: add_edge(to.graph, here, next, NULL);
  }
}

// Returns where it starts.
static size_t draw_suite(Targets to, Suite suite, size_t next) {
  while (suite.count) {
    const Statement *statement = POP(suite);
    draw_statement(to, statement, next);
    next = statement->number;
  }
  return next;
}

void draw_program(Graph *graph, const Script *script) {
  Arena *arena = graph->arena;
  graph->legend = "line: statement";
  EACH (statement, script->statements)
    add_vertex(graph, format(arena, "%u: %s", (*statement)->place.line, (*statement)->text),
               VERTEX_STATEMENT);
  size_t accept = add_vertex(graph, "accept", VERTEX_ACCEPTS),
         reject = add_vertex(graph, "reject", VERTEX_REJECTS),
         end = add_vertex(graph, "fault: no return", VERTEX_HIDDEN);
  graph->start = draw_suite((Targets){graph, accept, reject, .end = end}, script->main.body, end);
  if (graph->start == end) graph->vertices.items[end].kind = VERTEX_PLAIN;
  EACH (edge, graph->edges)
    if (edge->to == end) graph->vertices.items[end].kind = VERTEX_PLAIN;
  EACH (function, script->functions) {
    size_t entry = add_vertex(graph, format(arena, "def %s", (*function)->name), VERTEX_PLAIN),
           back = add_vertex(graph, "to the caller", VERTEX_PLAIN);
    add_edge(graph, entry,
             draw_suite((Targets){graph, back, back, .end = back}, (*function)->body, back), NULL);
  }
}
