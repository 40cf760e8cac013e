#include "core/check/cycles.h"

#define BASE_EFFORT 1000000
#define EFFORT_PER_LINK 32

typedef struct {
  guint length;
  guint *links;
} Cycle;

typedef struct {
  SlLinkGraph *graph;
  guint *component;  /* by node: the same for nodes that lie on a cycle together */
  guint *queue;      /* of nodes */
  guint *reached_by; /* by node: a link */
  guint *visit;      /* by node: the link for which it was last reached, plus one */
  gsize effort;
} Finder;

static guint head_of(const SlLinkGraph *graph, guint link) {
  return sl_link_graph_number(graph, graph->links.items[link].edge.to);
}

static guint tail_of(const SlLinkGraph *graph, guint link) {
  return sl_link_graph_number(graph, graph->links.items[link].edge.from);
}

/* Kosaraju's algorithm: the sort searches backwards, so this searches forwards from its end. */
static void find_components(Finder *finder) {
  SlLinkGraph *graph = finder->graph;
  const guint *sorted = sl_link_graph_sort(graph);
  for (guint i = graph->n_nodes; i-- > 0;) {
    guint n_queued = 0;
    if (!finder->component[sorted[i]])
      finder->component[finder->queue[n_queued++] = sorted[i]] = i + 1;
    while (n_queued) {
      guint node = finder->queue[--n_queued];
      for (guint at = graph->out.first[node]; at < graph->out.first[node + 1]; at++) {
        guint next = head_of(graph, graph->out.links[at]);
        if (!finder->component[next])
          finder->component[finder->queue[n_queued++] = next] = i + 1;
      }
    }
  }
}

/* Breadth first from the link's head back round to its tail. */
static Cycle shortest_cycle_through(Finder *finder, guint link) {
  SlLinkGraph *graph = finder->graph;
  guint start = head_of(graph, link), goal = tail_of(graph, link), n_queued = 0;
  finder->visit[finder->queue[n_queued++] = start] = link + 1;
  for (guint taken = 0; finder->visit[goal] != link + 1; taken++) {
    guint node = finder->queue[taken];
    for (guint at = graph->out.first[node]; at < graph->out.first[node + 1]; at++) {
      guint next = head_of(graph, graph->out.links[at]);
      finder->effort++;
      if (finder->visit[next] == link + 1 || finder->component[next] != finder->component[start])
        continue;
      finder->visit[finder->queue[n_queued++] = next] = link + 1;
      finder->reached_by[next] = graph->out.links[at];
    }
  }
  Cycle cycle = {1, NULL};
  for (guint node = goal; node != start; node = tail_of(graph, finder->reached_by[node]))
    cycle.length++;
  cycle.links = SL_NEW(&graph->arena, guint, cycle.length);
  cycle.links[0] = link;
  for (guint node = goal, at = cycle.length; node != start; node = tail_of(graph, cycle.links[at]))
    cycle.links[--at] = finder->reached_by[node];
  return cycle;
}

static int compare_cycles(const void *a, const void *b) {
  const Cycle *first = a, *second = b;
  return (int)first->length - (int)second->length;
}

static void report(SlCheck *check, SlLinkGraph *graph, Cycle cycle, bool *shown) {
  SlLink *links = SL_NEW(&graph->arena, SlLink, cycle.length);
  for (guint i = 0; i < cycle.length; i++) {
    links[i] = graph->links.items[cycle.links[i]];
    shown[cycle.links[i]] = true;
  }
  sl_check_report(
      check, (SlViolation){.kind = SL_VIOLATION_CYCLE, .n_links = cycle.length, .links = links});
}

void sl_report_cycles(SlCheck *check, SlLinkGraph *graph, SlLinkKind kind) {
  SlArena *arena = &graph->arena;
  guint n = graph->n_nodes;
  Finder finder = {graph,
                   SL_NEW0(arena, guint, n),
                   SL_NEW(arena, guint, n),
                   SL_NEW(arena, guint, n),
                   SL_NEW0(arena, guint, n),
                   0};
  find_components(&finder);

  g_autoptr(GArray) cycles = g_array_new(FALSE, FALSE, sizeof(Cycle));
  bool *has_cycle = SL_NEW0(arena, bool, n + 1);
  gsize most_effort = BASE_EFFORT + (gsize)EFFORT_PER_LINK * graph->links.length;
  for (guint link = 0; link < graph->links.length; link++) {
    guint component = finder.component[head_of(graph, link)];
    if (graph->links.items[link].kind != kind ||
        component != finder.component[tail_of(graph, link)] ||
        (has_cycle[component] && finder.effort > most_effort))
      continue;
    Cycle cycle = shortest_cycle_through(&finder, link);
    g_array_append_val(cycles, cycle);
    has_cycle[component] = true;
  }

  g_array_sort(cycles, compare_cycles);
  bool *shown = SL_NEW0(arena, bool, graph->links.length);
  for (guint i = 0; i < cycles->len; i++)
    if (!shown[g_array_index(cycles, Cycle, i).links[0]])
      report(check, graph, g_array_index(cycles, Cycle, i), shown);
}
