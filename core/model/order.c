#include "core/model/order.h"

/* Clocks are padded to whole vector registers. */
#define LANES 16

void sl_order_init(SlOrder *order, const SlSkeleton *skeleton, SlArena *arena) {
  guint n_strands = skeleton->n_strands, n_nodes = 0;
  order->n_strands = n_strands;
  order->stride = (n_strands + LANES - 1) / LANES * LANES;
  order->first_node = SL_NEW(arena, guint, n_strands + 1);
  for (guint s = 0; s < n_strands; s++) {
    order->first_node[s] = n_nodes;
    n_nodes += skeleton->strands[s]->height;
  }
  order->first_node[n_strands] = n_nodes;

  guint8 *clock = order->clocks = SL_NEW0(arena, guint8, (gsize)n_nodes * order->stride);
  for (guint s = 0; s < n_strands; s++)
    for (guint height = 1; height <= skeleton->strands[s]->height; height++, clock += order->stride)
      clock[s] = (guint8)height;
}

static void advance(guint8 *restrict clock, const guint8 *restrict earlier, guint stride) {
  for (guint at = 0; at < stride; at += LANES, clock += LANES, earlier += LANES)
    for (guint lane = 0; lane < LANES; lane++)
      clock[lane] = MAX(clock[lane], earlier[lane]);
}

bool sl_order_add(SlOrder *order, SlEdge edge) {
  if (sl_order_reaches(order, edge.to, edge.from))
    return false;
  if (sl_order_reaches(order, edge.from, edge.to))
    return true;
  const guint8 *earlier = sl_order_clock(order, edge.from);
  gsize stride = order->stride;
  for (guint s = 0; s < order->n_strands; s++) {
    for (guint node = order->first_node[s + 1]; node-- > order->first_node[s];) {
      guint8 *clock = order->clocks + node * stride;
      if (clock[edge.to.strand] <= edge.to.position)
        break;
      advance(clock, earlier, order->stride);
    }
  }
  return true;
}

typedef struct Link {
  SlNode from;
  const struct Link *next;
} Link;

typedef struct {
  SlOrder *order;
  const Link **into; /* by node */
  struct {
    guint height; /* of the part whose clocks are set */
    bool waiting; /* its next node, for another strand */
  } * strands;
  bool acyclic;
} Build;

/* Sets the clocks of the strand up to that height, after those that they depend on. */
static void settle(Build *build, guint strand, guint height) {
  SlOrder *order = build->order;
  build->strands[strand].waiting = true;
  for (guint *done = &build->strands[strand].height; *done < height; ++*done) {
    guint node = order->first_node[strand] + *done;
    guint8 *clock = order->clocks + (gsize)node * order->stride;
    if (*done)
      advance(clock, clock - order->stride, order->stride);
    for (const Link *link = build->into[node]; link; link = link->next) {
      SlNode from = link->from;
      if (build->strands[from.strand].height <= from.position) {
        if (build->strands[from.strand].waiting) {
          build->acyclic = false;
          continue;
        }
        settle(build, from.strand, from.position + 1);
      }
      advance(clock, sl_order_clock(order, from), order->stride);
    }
  }
  build->strands[strand].waiting = false;
}

static void file_edges(Build *build, const SlEdge *edges, guint count, SlArena *arena) {
  Link *links = SL_NEW(arena, Link, count);
  for (guint i = 0; i < count; i++) {
    const Link **into =
        &build->into[build->order->first_node[edges[i].to.strand] + edges[i].to.position];
    links[i] = (Link){edges[i].from, *into};
    *into = &links[i];
  }
}

bool sl_order_build(SlOrder *order, const SlSkeleton *skeleton, SlArena *arena) {
  sl_order_init(order, skeleton, arena);
  SlArenaMark mark = sl_arena_mark(arena);
  Build build = {order, SL_NEW0(arena, const Link *, order->first_node[order->n_strands]),
                 sl_arena_alloc0(arena, order->n_strands * sizeof *build.strands), true};
  file_edges(&build, skeleton->precedes, skeleton->n_precedes, arena);
  file_edges(&build, skeleton->leadsto, skeleton->n_leadsto, arena);
  for (guint s = 0; s < order->n_strands; s++)
    settle(&build, s, skeleton->strands[s]->height);
  sl_arena_release(arena, mark);
  return build.acyclic;
}

/* Finds the nodes of other strands that come directly before `node`. */
static guint find_immediate_predecessors(const SlOrder *order, SlNode node, SlNode *found) {
  static const guint8 start_of_time[SL_MAX_STRANDS + LANES];
  const guint8 *clock = sl_order_clock(order, node);
  const guint8 *previous = node.position ? clock - order->stride : start_of_time;
  SlNode latest[SL_MAX_STRANDS + 1];
  guint n_latest = 0, n_found = 0;
  for (guint s = 0; s < order->n_strands; s++)
    if (clock[s] != previous[s] && s != node.strand)
      latest[n_latest++] = (SlNode){s, clock[s] - 1U};
  for (guint i = 0; i < n_latest; i++) {
    guint other = 0;
    while (other < n_latest && (other == i || !sl_order_reaches(order, latest[i], latest[other])))
      other++;
    if (other == n_latest)
      found[n_found++] = latest[i];
  }
  return n_found;
}

SlEdge *sl_order_reduce(const SlOrder *order, SlArena *arena, guint *n_edges) {
  guint capacity = order->first_node[order->n_strands], count = 0;
  SlEdge *edges = SL_NEW(arena, SlEdge, capacity);
  SlNode before[SL_MAX_STRANDS + 1];
  for (SlNode node = {0, 0}; node.strand < order->n_strands; node.strand++) {
    for (node.position = 0; node.position < sl_order_height(order, node.strand); node.position++) {
      guint n_before = find_immediate_predecessors(order, node, before);
      if (count + n_before > capacity) {
        capacity = 2 * (count + n_before);
        edges = SL_COPY_WITH_ROOM(arena, edges, count, capacity - count);
      }
      for (guint i = 0; i < n_before; i++)
        edges[count++] = (SlEdge){before[i], node};
    }
  }
  *n_edges = count;
  return edges;
}
