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

bool sl_order_build(SlOrder *order, const SlSkeleton *skeleton, SlArena *arena) {
  sl_order_init(order, skeleton, arena);
  for (guint i = 0; i < skeleton->n_precedes; i++)
    if (!sl_order_add(order, skeleton->precedes[i]))
      return false;
  for (guint i = 0; i < skeleton->n_leadsto; i++)
    if (!sl_order_add(order, skeleton->leadsto[i]))
      return false;
  return true;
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
