/* The nodes of a bundle and the links between them, as a graph. */
#pragma once

#include "core/check/check.h"

/* The links that touch each node at one end: those of node v are links[first[v] .. first[v+1]). */
typedef struct {
  guint *first, *links;
} SlAdjacency;

typedef struct {
  const SlSkeleton *skeleton;
  guint n_nodes;
  guint *first_node;   /* by strand */
  SlNode *nodes;       /* by number */
  bool *is_transition; /* by number: a tran, a stor, or a load that its role or a fact makes one */
  SL_VECTOR(SlLink) links;
  SlAdjacency out, in; /* set by sl_link_graph_index() */
  SlArena arena;
} SlLinkGraph;

/* Starts with the ⇒ links. */
void sl_link_graph_init(SlLinkGraph *graph, const SlSkeleton *skeleton);
void sl_link_graph_clear(SlLinkGraph *graph);
void sl_link_graph_add(SlLinkGraph *graph, SlLinkKind kind, const SlEdge *edges, guint count);
void sl_link_graph_index(SlLinkGraph *graph);

static inline guint sl_link_graph_number(const SlLinkGraph *graph, SlNode node) {
  return graph->first_node[node.strand] + node.position;
}

/* Node numbers, each after all that lead to it unless there is a cycle. A node comes just when it
 * is needed, which tells a run one thread at a time. */
guint *sl_link_graph_sort(SlLinkGraph *graph);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SlLinkGraph, sl_link_graph_clear)
