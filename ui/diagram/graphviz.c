#include "ui/diagram/graphviz.h"

#include <gvc.h>

G_LOCK_DEFINE_STATIC(graphviz);

typedef struct {
  Agraph_t *graph;
  Agnode_t **vertices;
} Graph;

/* Older versions of cgraph do not say const. */
static void set(void *object, const char *name, const char *value) {
  agsafeset(object, (char *)name, (char *)value, (char *)"");
}

static void set_number(void *object, const char *name, double value) {
  char text[G_ASCII_DTOSTR_BUF_SIZE];
  set(object, name, g_ascii_formatd(text, sizeof text, "%g", value));
}

static GVC_t *context(void) {
  static GVC_t *shared;
  if (!shared)
    shared = gvContext();
  return shared;
}

static Graph begin(guint n_vertices, const SlArc *arcs, guint n_arcs) {
  G_LOCK(graphviz);
  context();
  Graph graph = {agopen((char *)"g", Agdirected, NULL), g_new(Agnode_t *, n_vertices + 1)};
  agattr(graph.graph, AGNODE, (char *)"label", (char *)"");
  agattr(graph.graph, AGNODE, (char *)"shape", (char *)"box");
  agattr(graph.graph, AGNODE, (char *)"fixedsize", (char *)"true");
  set(graph.graph, "splines", "none");
  for (guint i = 0; i < n_vertices; i++) {
    char name[16];
    g_snprintf(name, sizeof name, "v%u", i);
    graph.vertices[i] = agnode(graph.graph, name, TRUE);
  }
  for (guint i = 0; i < n_arcs; i++)
    set_number(
        agedge(graph.graph, graph.vertices[arcs[i].from], graph.vertices[arcs[i].to], NULL, TRUE),
        "weight", arcs[i].weight);
  return graph;
}

static void lay_out(const Graph *graph) {
  if (gvLayout(context(), graph->graph, "dot") != 0)
    g_error("Graphviz has no dot layout; install its plugins (libgvc6 on Debian)");
}

static void end(Graph *graph) {
  gvFreeLayout(context(), graph->graph);
  agclose(graph->graph);
  g_free(graph->vertices);
  G_UNLOCK(graphviz);
}

void sl_graphviz_rank(guint n_vertices, const SlArc *arcs, guint n_arcs, guint *ranks) {
  if (!n_arcs) {
    memset(ranks, 0, n_vertices * sizeof *ranks);
    return;
  }
  Graph graph = begin(n_vertices, arcs, n_arcs);
  set(graph.graph, "phase", "1"); /* stop after ranking */
  lay_out(&graph);
  for (guint i = 0; i < n_vertices; i++)
    ranks[i] = (guint)ND_rank(graph.vertices[i]);
  end(&graph);
}

void sl_graphviz_place(guint n_vertices, const SlArc *arcs, guint n_arcs, SlRect *boxes) {
  Graph graph = begin(n_vertices, arcs, n_arcs);
  set(graph.graph, "rankdir", "LR");
  set(graph.graph, "ordering", "out");
  set(graph.graph, "nodesep", "0.14");
  set(graph.graph, "ranksep", "0.42");
  for (guint i = 0; i < n_vertices; i++) {
    set_number(graph.vertices[i], "width", boxes[i].width / POINTS_PER_INCH);
    set_number(graph.vertices[i], "height", boxes[i].height / POINTS_PER_INCH);
  }
  lay_out(&graph);
  for (guint i = 0; i < n_vertices; i++) {
    boxes[i].x = ND_coord(graph.vertices[i]).x - boxes[i].width / 2;
    boxes[i].y = -ND_coord(graph.vertices[i]).y - boxes[i].height / 2;
  }
  end(&graph);
}
