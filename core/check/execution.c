#include "core/check/execution.h"

#include "core/check/link-graph.h"

SlExecution *sl_execution_from_bundle(const SlSkeleton *graph, const SlCheck *check) {
  g_auto(SlLinkGraph) nodes = {0};
  sl_link_graph_init(&nodes, graph);
  guint *source = SL_NEW0(&nodes.arena, guint, nodes.n_nodes);
  guint *device = SL_NEW0(&nodes.arena, guint, nodes.n_nodes);
  for (guint i = 0; i < graph->n_leadsto; i++)
    source[sl_link_graph_number(&nodes, graph->leadsto[i].to)] =
        sl_link_graph_number(&nodes, graph->leadsto[i].from);

  g_autoptr(GHashTable) locations = g_hash_table_new(NULL, NULL); /* → 1 + its history */
  SlExecution *execution = g_new0(SlExecution, 1);
  for (guint i = 0; i < check->n_ordered; i++) {
    const SlEvent *event = sl_skeleton_event(graph, check->order[i]);
    guint node = sl_link_graph_number(&nodes, check->order[i]);
    if (!sl_event_is_state(event))
      continue;
    if (event->place && !g_hash_table_contains(locations, event->place))
      g_hash_table_insert(locations, (SlTerm *)event->place,
                          GUINT_TO_POINTER(execution->devices.length + 1));
    if (event->place)
      device[node] = GPOINTER_TO_UINT(g_hash_table_lookup(locations, event->place)) - 1;
    else
      device[node] =
          event->kind == SL_EVENT_INIT ? execution->devices.length : device[source[node]];
    if (device[node] == execution->devices.length)
      SL_PUSH(execution->devices, (SlHistory){0});
    g_assert(execution->devices.items);
    SL_PUSH(execution->devices.items[device[node]],
            (SlMoment){event->out ? event->out : event->in, check->order[i]});
  }
  return execution;
}

void sl_execution_free(SlExecution *execution) {
  for (guint i = 0; i < execution->devices.length; i++)
    g_free(execution->devices.items[i].items);
  g_free(execution->devices.items);
  g_free(execution);
}

/* At position 0 the node is an init of s₀. Later it takes the device from sⱼ₋₁ to sⱼ. */
static bool performs(const SlEvent *event, const SlHistory *history, guint j) {
  const SlTerm *before = j ? history->items[j - 1].state : NULL;
  return sl_event_is_state(event) && event->in == before &&
         (event->out ? event->out : event->in) == history->items[j].state;
}

/* φ is one to one and onto the state nodes. */
static bool is_correlation(const SlExecution *execution, SlLinkGraph *nodes) {
  const SlSkeleton *graph = nodes->skeleton;
  guint *uses = SL_NEW0(&nodes->arena, guint, nodes->n_nodes);
  for (guint d = 0; d < execution->devices.length; d++) {
    const SlHistory *history = &execution->devices.items[d];
    for (guint j = 0; j < history->length; j++) {
      SlNode node = history->items[j].node;
      if (node.strand >= graph->n_strands || node.position >= graph->strands[node.strand]->height ||
          !performs(sl_skeleton_event(graph, node), history, j))
        return false;
      uses[sl_link_graph_number(nodes, node)]++;
    }
  }
  for (guint node = 0; node < nodes->n_nodes; node++)
    if (uses[node] != sl_event_is_state(sl_skeleton_event(graph, nodes->nodes[node])))
      return false;
  return true;
}

/* The order of each history, together with the bundle's, is acyclic. */
static bool is_consistent(const SlExecution *execution, SlLinkGraph *nodes) {
  sl_link_graph_add(nodes, SL_LINK_MESSAGE, nodes->skeleton->precedes, nodes->skeleton->n_precedes);
  for (guint d = 0; d < execution->devices.length; d++) {
    const SlMoment *moments = execution->devices.items[d].items;
    for (guint j = 1; j < execution->devices.items[d].length; j++)
      sl_link_graph_add(nodes, SL_LINK_STATE, &(SlEdge){moments[j - 1].node, moments[j].node}, 1);
  }
  sl_link_graph_index(nodes);
  const guint *sorted = sl_link_graph_sort(nodes);
  guint *time = SL_NEW(&nodes->arena, guint, nodes->n_nodes);
  for (guint i = 0; i < nodes->n_nodes; i++)
    time[sorted[i]] = i;
  for (guint i = 0; i < nodes->links.length; i++) {
    SlEdge edge = nodes->links.items[i].edge;
    if (time[sl_link_graph_number(nodes, edge.from)] >= time[sl_link_graph_number(nodes, edge.to)])
      return false;
  }
  return true;
}

SlEdge *sl_execution_to_leadsto(const SlExecution *execution, const SlSkeleton *graph,
                                guint *count) {
  g_auto(SlLinkGraph) nodes = {0};
  sl_link_graph_init(&nodes, graph);
  *count = 0;
  if (!is_correlation(execution, &nodes) || !is_consistent(execution, &nodes))
    return NULL;
  /* Each node reads the state from the last one before it that was not an observation. */
  SlEdge *edges = g_new(SlEdge, nodes.n_nodes + 1);
  for (guint d = 0; d < execution->devices.length; d++) {
    const SlHistory *history = &execution->devices.items[d];
    for (guint j = 1, producer = 0; j < history->length; j++) {
      edges[(*count)++] = (SlEdge){history->items[producer].node, history->items[j].node};
      if (sl_skeleton_event(graph, history->items[j].node)->out)
        producer = j;
    }
  }
  return edges;
}
