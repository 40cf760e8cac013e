#include "core/check/locations.h"

#include "core/check/cycles.h"

/* The order among the loads and stors, which are called accesses here. */
typedef struct {
  SlCheck *check;
  SlLinkGraph *graph;
  SL_VECTOR(SlNode) accesses;
  guint *access_of; /* by node */
  guint words;
  guint64 *later; /* a set for each access, which includes itself */
  bool grew, cyclic;
} Timeline;

static guint64 *later_than(const Timeline *timeline, guint access) {
  return timeline->later + (gsize)access * timeline->words;
}

static guint access_at(const Timeline *timeline, SlNode node) {
  return timeline->access_of[sl_link_graph_number(timeline->graph, node)];
}

static bool reaches(const Timeline *timeline, SlNode from, SlNode to) {
  guint target = access_at(timeline, to);
  return later_than(timeline, access_at(timeline, from))[target / 64] >> target % 64 & 1;
}

static void unite(guint64 *set, const guint64 *other, guint words) {
  for (guint i = 0; i < words; i++)
    set[i] |= other[i];
}

static void find_order(Timeline *timeline) {
  SlLinkGraph *graph = timeline->graph;
  guint words = timeline->words = timeline->accesses.length / 64 + 1;
  guint64 *sets = SL_NEW0(&graph->arena, guint64, (gsize)graph->n_nodes * words);
  timeline->later = SL_NEW0(&graph->arena, guint64, (gsize)timeline->accesses.length * words);
  const guint *sorted = sl_link_graph_sort(graph);
  for (guint i = graph->n_nodes; i-- > 0;) {
    guint node = sorted[i], access = timeline->access_of[node];
    guint64 *set = sets + (gsize)node * words;
    for (guint at = graph->out.first[node]; at < graph->out.first[node + 1]; at++)
      unite(set,
            sets + (gsize)words * sl_link_graph_number(
                                      graph, graph->links.items[graph->out.links[at]].edge.to),
            words);
    if (access != SL_NOWHERE) {
      set[access / 64] |= (guint64)1 << access % 64;
      unite(later_than(timeline, access), set, words);
    }
  }
}

static void add_edge(Timeline *timeline, SlEdge edge) {
  sl_link_graph_add(timeline->graph, SL_LINK_INDUCED, &edge, 1);
  for (guint i = 0; i < timeline->accesses.length; i++)
    if (reaches(timeline, timeline->accesses.items[i], edge.from))
      unite(later_than(timeline, i), later_than(timeline, access_at(timeline, edge.to)),
            timeline->words);
}

static void induce(Timeline *timeline, SlNode before, SlNode after) {
  if (timeline->cyclic || reaches(timeline, before, after))
    return;
  timeline->cyclic = reaches(timeline, after, before);
  timeline->grew = true;
  SL_PUSH(timeline->check->induced, (SlEdge){before, after});
  add_edge(timeline, (SlEdge){before, after});
}

static bool is_transition(const Timeline *timeline, SlNode node) {
  return timeline->graph->is_transition[sl_link_graph_number(timeline->graph, node)];
}

static bool is_rival(const Timeline *timeline, SlEdge passing, SlNode other) {
  const SlSkeleton *skeleton = timeline->graph->skeleton;
  return sl_skeleton_event(skeleton, other)->place ==
             sl_skeleton_event(skeleton, passing.to)->place &&
         !sl_node_equal(other, passing.from) && !sl_node_equal(other, passing.to) &&
         is_transition(timeline, other);
}

/* No transition comes between a stor and a load that it leads to. One that follows the stor follows
 * the load, if that is a transition too, and one that precedes the load precedes the stor. */
static void respect_passing(Timeline *timeline, SlEdge passing) {
  for (guint i = 0; i < timeline->accesses.length; i++) {
    SlNode other = timeline->accesses.items[i];
    if (!is_rival(timeline, passing, other))
      continue;
    bool after = reaches(timeline, passing.from, other),
         before = reaches(timeline, other, passing.to);
    if (after && (before || is_transition(timeline, passing.to)))
      induce(timeline, passing.to, other);
    else if (before)
      induce(timeline, other, passing.from);
  }
}

static SlSection section_at(const SlSkeleton *skeleton, SlNode node) {
  const SlRole *role = skeleton->strands[node.strand]->role;
  return sl_trace_section(role->events, role->length, node.position);
}

static void respect_section(Timeline *timeline, SlNode node) {
  const SlSkeleton *skeleton = timeline->graph->skeleton;
  SlSection section = section_at(skeleton, node);
  bool is_last_load = node.position + 1 == section.turn;
  bool is_first_stor =
      node.position == section.turn && section.end <= skeleton->strands[node.strand]->height;
  for (guint i = 0; i < timeline->accesses.length; i++) {
    SlNode other = timeline->accesses.items[i];
    if (other.strand != node.strand && is_last_load && reaches(timeline, other, node))
      induce(timeline, other, (SlNode){node.strand, section.start});
    if (other.strand != node.strand && is_first_stor && reaches(timeline, node, other))
      induce(timeline, (SlNode){node.strand, section.end - 1}, other);
  }
}

static void check_finished(SlCheck *check, const SlSkeleton *skeleton) {
  for (guint i = 0; i < skeleton->n_leadsto; i++) {
    SlLink passing = {SL_LINK_STATE, skeleton->leadsto[i]};
    SlNode stor = passing.edge.from;
    if (stor.strand != passing.edge.to.strand &&
        section_at(skeleton, stor).end > skeleton->strands[stor.strand]->height)
      sl_check_report(
          check, (SlViolation){.kind = SL_VIOLATION_UNFINISHED, .n_links = 1, .links = &passing});
  }
}

/* The rules leave much unordered. Where it can, this keeps other transitions from falling between a
 * stor and its load in the one order that histories follow. It proves nothing, so it is not shown.
 */
static void tidy(Timeline *timeline, SlEdge passing) {
  for (guint i = 0; i < timeline->accesses.length; i++) {
    SlNode other = timeline->accesses.items[i];
    if (!is_rival(timeline, passing, other) || reaches(timeline, other, passing.from) ||
        reaches(timeline, passing.to, other))
      continue;
    if (!reaches(timeline, other, passing.to))
      add_edge(timeline, (SlEdge){passing.to, other});
    else if (!reaches(timeline, passing.from, other))
      add_edge(timeline, (SlEdge){other, passing.from});
  }
}

void sl_check_locations(SlCheck *check, SlLinkGraph *graph) {
  const SlSkeleton *skeleton = graph->skeleton;
  Timeline timeline = {check, graph, .access_of = SL_NEW(&graph->arena, guint, graph->n_nodes),
                       .grew = true};
  guint n_states = 0;
  for (guint node = 0; node < graph->n_nodes; node++) {
    const SlEvent *event = sl_skeleton_event(skeleton, graph->nodes[node]);
    n_states += sl_event_is_state(event);
    timeline.access_of[node] =
        sl_event_is_at_location(event) ? timeline.accesses.length : SL_NOWHERE;
    if (sl_event_is_at_location(event))
      SL_PUSH(timeline.accesses, graph->nodes[node]);
  }
  /* A model that has devices too mixes dialects, and has been refused. */
  if (n_states && timeline.accesses.length == n_states) {
    check_finished(check, skeleton);
    find_order(&timeline);
    while (timeline.grew && !timeline.cyclic) {
      timeline.grew = false;
      for (guint i = 0; i < skeleton->n_leadsto; i++)
        respect_passing(&timeline, skeleton->leadsto[i]);
      for (guint i = 0; i < timeline.accesses.length; i++)
        respect_section(&timeline, timeline.accesses.items[i]);
    }
    for (guint i = 0; i < skeleton->n_leadsto && !timeline.cyclic; i++)
      tidy(&timeline, skeleton->leadsto[i]);
    sl_link_graph_index(graph);
    sl_report_cycles(check, graph, SL_LINK_INDUCED);
  }
  g_free(timeline.accesses.items);
}
