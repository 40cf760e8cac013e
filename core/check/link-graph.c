#include "core/check/link-graph.h"

static bool is_transition(const SlSkeleton *skeleton, SlNode node) {
  const SlEvent *event = sl_skeleton_event(skeleton, node);
  return sl_event_is_at_location(event) ? sl_skeleton_is_transition(skeleton, node)
                                        : event->kind == SL_EVENT_TRAN;
}

void sl_link_graph_init(SlLinkGraph *graph, const SlSkeleton *skeleton) {
  *graph = (SlLinkGraph){.skeleton = skeleton};
  graph->first_node = SL_NEW(&graph->arena, guint, skeleton->n_strands);
  graph->nodes = SL_NEW(&graph->arena, SlNode, sl_skeleton_count_nodes(skeleton));
  for (guint s = 0; s < skeleton->n_strands; s++) {
    graph->first_node[s] = graph->n_nodes;
    for (guint position = 0; position < skeleton->strands[s]->height; position++) {
      graph->nodes[graph->n_nodes++] = (SlNode){s, position};
      if (position)
        SL_PUSH(graph->links, (SlLink){SL_LINK_STRAND, {{s, position - 1}, {s, position}}});
    }
  }
  graph->is_transition = SL_NEW(&graph->arena, bool, graph->n_nodes);
  for (guint i = 0; i < graph->n_nodes; i++)
    graph->is_transition[i] = is_transition(skeleton, graph->nodes[i]);
}

void sl_link_graph_clear(SlLinkGraph *graph) {
  g_free(graph->links.items);
  sl_arena_clear(&graph->arena);
}

void sl_link_graph_add(SlLinkGraph *graph, SlLinkKind kind, const SlEdge *edges, guint count) {
  for (guint i = 0; i < count; i++)
    SL_PUSH(graph->links, (SlLink){kind, edges[i]});
}

static guint end_of(const SlLinkGraph *graph, guint link, bool head) {
  SlEdge edge = graph->links.items[link].edge;
  return sl_link_graph_number(graph, head ? edge.to : edge.from);
}

static SlAdjacency index_by_end(SlLinkGraph *graph, bool head) {
  SlAdjacency index = {SL_NEW0(&graph->arena, guint, graph->n_nodes + 1),
                       SL_NEW(&graph->arena, guint, graph->links.length)};
  for (guint link = 0; link < graph->links.length; link++)
    index.first[end_of(graph, link, head)]++;
  for (guint node = 0; node < graph->n_nodes; node++)
    index.first[node + 1] += index.first[node];
  for (guint link = graph->links.length; link-- > 0;)
    index.links[--index.first[end_of(graph, link, head)]] = link;
  return index;
}

void sl_link_graph_index(SlLinkGraph *graph) {
  graph->out = index_by_end(graph, false);
  graph->in = index_by_end(graph, true);
}

guint *sl_link_graph_sort(SlLinkGraph *graph) {
  guint n = graph->n_nodes, n_sorted = 0, depth = 0;
  guint *sorted = SL_NEW(&graph->arena, guint, n), *stack = SL_NEW(&graph->arena, guint, n);
  guint *next_link = SL_COPY(&graph->arena, graph->in.first, n);
  bool *entered = SL_NEW0(&graph->arena, bool, n);
  for (guint root = 0; root < n; root++) {
    if (!entered[root])
      entered[stack[depth++] = root] = true;
    while (depth) {
      guint node = stack[depth - 1];
      if (next_link[node] == graph->in.first[node + 1]) {
        sorted[n_sorted++] = stack[--depth];
        continue;
      }
      guint earlier = end_of(graph, graph->in.links[next_link[node]++], false);
      if (!entered[earlier])
        entered[stack[depth++] = earlier] = true;
    }
  }
  return sorted;
}
