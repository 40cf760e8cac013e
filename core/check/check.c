#include "core/check/check.h"

#include "core/check/assumptions.h"
#include "core/check/cycles.h"
#include "core/check/locations.h"
#include "core/check/rules.h"

/* A split into many transitions would induce quadratically many edges; two show the point. */
#define MOST_TRANSITIONS_TO_ORDER 2

const char *sl_bundle_verdict_name(SlBundleVerdict verdict) {
  static const char *const names[] = {"not-a-bundle", "not-enriched", "state-split",
                                      "observer-cycle", "state-respecting"};
  return names[verdict];
}

void sl_check_report(SlCheck *check, SlViolation violation) {
  violation.nodes = SL_COPY(&check->arena, violation.nodes, violation.n_nodes);
  violation.links = SL_COPY(&check->arena, violation.links, violation.n_links);
  SL_PUSH(check->violations, violation);
}

void sl_check_free(SlCheck *check) {
  g_free(check->violations.items);
  g_free(check->induced.items);
  sl_arena_clear(&check->arena);
  g_clear_pointer(&check->store, sl_term_store_unref);
  g_free(check);
}

typedef SL_VECTOR(SlLink) Links;

typedef enum {
  TO_ANYTHING,
  TO_TRANSITION,
  TO_OBSERVATION, /* of a device; the loads of locations are ordered apart */
} Ending;

static bool ends_at(const SlLinkGraph *graph, SlNode node, Ending ending) {
  if (ending == TO_TRANSITION)
    return graph->is_transition[sl_link_graph_number(graph, node)];
  return ending == TO_ANYTHING || sl_skeleton_event(graph->skeleton, node)->kind == SL_EVENT_OBSV;
}

/* Collects the links of one kind at a node. */
static void collect(const SlLinkGraph *graph, const SlAdjacency *side, guint node, SlLinkKind kind,
                    Ending ending, Links *links) {
  links->length = 0;
  for (guint at = side->first[node]; at < side->first[node + 1]; at++) {
    SlLink link = graph->links.items[side->links[at]];
    if (link.kind == kind && ends_at(graph, link.edge.to, ending))
      SL_PUSH(*links, link);
  }
}

static void report_at(SlCheck *check, SlViolationKind kind, SlNode node, const Links *links) {
  sl_check_report(check, (SlViolation){.kind = kind,
                                       .n_nodes = 1,
                                       .nodes = &node,
                                       .n_links = links->length,
                                       .links = links->items});
}

/* The adversary creates only what has no parts: an atom, a constant or a variable. */
static void check_creations(SlCheck *check, const SlSkeleton *skeleton) {
  for (guint s = 0; s < skeleton->n_strands; s++) {
    const SlStrand *strand = skeleton->strands[s];
    if (strand->role->adversary == SL_ADVERSARY_CREATE && !sl_term_is_atom(strand->arguments[0]) &&
        strand->arguments[0]->arity)
      report_at(check, SL_VIOLATION_BAD_CREATE, (SlNode){s, 0}, &(Links){0});
  }
}

/* Bundle: each reception has exactly one → from a transmission of the same message, and ⇒ ∪ → is
 * acyclic. Enriched bundle: the same of pre-states, ⇝ and post-states, and ⇒ ∪ → ∪ ⇝ is acyclic. A
 * load has either a ⇝ or, if the adversary supplies its value, a →. */
static void check_arrows(SlCheck *check, SlLinkGraph *graph, SlLinkKind kind) {
  const SlSkeleton *skeleton = graph->skeleton;
  bool of_state = kind == SL_LINK_STATE;
  sl_link_graph_add(graph, kind, of_state ? skeleton->leadsto : skeleton->precedes,
                    of_state ? skeleton->n_leadsto : skeleton->n_precedes);
  sl_link_graph_index(graph);

  Links arrows = {0};
  for (guint node = 0; node < graph->n_nodes; node++) {
    const SlEvent *to = sl_skeleton_event(skeleton, graph->nodes[node]);
    bool needs_one = to->in && sl_event_is_state(to) == of_state;
    if (to->kind == SL_EVENT_LOAD) {
      collect(graph, &graph->in, node, SL_LINK_MESSAGE, TO_ANYTHING, &arrows);
      needs_one = (arrows.length == 0) == of_state;
    }
    collect(graph, &graph->in, node, kind, TO_ANYTHING, &arrows);
    for (guint i = 0; i < arrows.length; i++) {
      const SlEvent *from = sl_skeleton_event(skeleton, arrows.items[i].edge.from);
      if (!needs_one || sl_event_is_state(from) != of_state || from->out != to->in ||
          (of_state && from->place != to->place))
        sl_check_report(
            check,
            (SlViolation){.kind = SL_VIOLATION_BAD_ARROW, .n_links = 1, .links = &arrows.items[i]});
    }
    if (needs_one && arrows.length != 1)
      report_at(check, arrows.length ? SL_VIOLATION_MANY_SOURCES : SL_VIOLATION_NO_SOURCE,
                graph->nodes[node], &arrows);
  }
  g_free(arrows.items);
  sl_report_cycles(check, graph, kind);
}

/* Axiom 1: if n ⇝ n₀ and n ⇝ n₁, and both are transitions, then n₀ = n₁. */
static void check_no_split(SlCheck *check, const SlLinkGraph *graph) {
  Links transitions = {0};
  for (guint node = 0; node < graph->n_nodes; node++) {
    collect(graph, &graph->out, node, SL_LINK_STATE, TO_TRANSITION, &transitions);
    if (transitions.length > 1)
      report_at(check, SL_VIOLATION_SPLIT, graph->nodes[node], &transitions);
  }
  g_free(transitions.items);
}

/* If n ⇝ n₀ and n ⇝ n₁, where n₀ is an observation and n₁ a transition, then n₀ comes before n₁. */
static void induce_edges(SlCheck *check, const SlSkeleton *skeleton) {
  g_auto(SlLinkGraph) graph = {0};
  sl_link_graph_init(&graph, skeleton);
  sl_link_graph_add(&graph, SL_LINK_STATE, skeleton->leadsto, skeleton->n_leadsto);
  sl_link_graph_index(&graph);
  Links observations = {0}, transitions = {0};
  for (guint node = 0; node < graph.n_nodes; node++) {
    collect(&graph, &graph.out, node, SL_LINK_STATE, TO_OBSERVATION, &observations);
    collect(&graph, &graph.out, node, SL_LINK_STATE, TO_TRANSITION, &transitions);
    for (guint t = 0; t < MIN(transitions.length, MOST_TRANSITIONS_TO_ORDER); t++)
      for (guint o = 0; o < observations.length; o++)
        SL_PUSH(check->induced,
                (SlEdge){observations.items[o].edge.to, transitions.items[t].edge.to});
  }
  g_free(observations.items);
  g_free(transitions.items);
}

/* Axiom 2: with the induced edges, the order is still acyclic. */
static void check_observation_ordering(SlCheck *check, SlLinkGraph *graph) {
  sl_link_graph_add(graph, SL_LINK_INDUCED, check->induced.items, check->induced.length);
  sl_link_graph_index(graph);
  sl_report_cycles(check, graph, SL_LINK_INDUCED);
  if (!check->violations.length)
    sl_check_locations(check, graph);
}

static bool fails(SlCheck *check, SlBundleVerdict level) {
  check->verdict = check->violations.length ? level : SL_STATE_RESPECTING;
  return check->violations.length > 0;
}

static void check_both_axioms(SlCheck *check, SlLinkGraph *graph) {
  check_no_split(check, graph);
  if (fails(check, SL_STATE_SPLIT))
    return;
  check_observation_ordering(check, graph);
  if (fails(check, SL_OBSERVER_CYCLE))
    return;
  const guint *sorted = sl_link_graph_sort(graph);
  SlNode *order = SL_NEW(&check->arena, SlNode, graph->n_nodes);
  for (guint i = 0; i < graph->n_nodes; i++)
    order[i] = graph->nodes[sorted[i]];
  check->order = order;
  check->n_ordered = graph->n_nodes;
}

SlCheck *sl_check_bundle(const SlBundle *bundle) {
  SlCheck *check = g_new0(SlCheck, 1);
  g_auto(SlLinkGraph) graph = {0};
  sl_link_graph_init(&graph, &bundle->graph);
  induce_edges(check, &bundle->graph);

  check_creations(check, &bundle->graph);
  check_arrows(check, &graph, SL_LINK_MESSAGE);
  SlSkeleton assuming = sl_check_rules(check, bundle);
  sl_check_assumptions(check, &assuming, bundle->protocol->dialect);
  if (fails(check, SL_NOT_A_BUNDLE))
    return check;
  check_arrows(check, &graph, SL_LINK_STATE);
  if (!fails(check, SL_NOT_ENRICHED))
    check_both_axioms(check, &graph);
  return check;
}

SlCheck *sl_check_axioms(const SlSkeleton *skeleton) {
  SlCheck *check = g_new0(SlCheck, 1);
  g_auto(SlLinkGraph) graph = {0};
  sl_link_graph_init(&graph, skeleton);
  induce_edges(check, skeleton);
  /* A skeleton's orderings repeat its ⇝ and the edges induced so far. */
  for (guint i = 0; i < skeleton->n_precedes; i++)
    if (!sl_edges_contain(skeleton->leadsto, skeleton->n_leadsto, skeleton->precedes[i]) &&
        !sl_edges_contain(check->induced.items, check->induced.length, skeleton->precedes[i]))
      sl_link_graph_add(&graph, SL_LINK_MESSAGE, &skeleton->precedes[i], 1);
  sl_link_graph_add(&graph, SL_LINK_STATE, skeleton->leadsto, skeleton->n_leadsto);
  sl_link_graph_index(&graph);
  check_both_axioms(check, &graph);
  return check;
}
