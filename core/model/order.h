/* The precedence order ≺ of a skeleton, kept transitively closed.
 *
 * The nodes of one strand that come before a given node are a prefix of that strand. So each node
 * has a clock: for every strand, the length of that prefix, the node itself included. */
#pragma once

#include "core/model/skeleton.h"

/* Clocks take memory in nodes × strands. */
#define SL_MAX_STRANDS 250

typedef struct {
  guint n_strands, stride;
  guint *first_node; /* by strand, with the number of nodes at the end */
  guint8 *clocks;
} SlOrder;

/* Starts from ⇒ alone. */
void sl_order_init(SlOrder *order, const SlSkeleton *skeleton, SlArena *arena);
/* Each returns false if there is a cycle. */
bool sl_order_add(SlOrder *order, SlEdge edge);
bool sl_order_build(SlOrder *order, const SlSkeleton *skeleton, SlArena *arena);

/* The edges between strands that no others imply. */
SlEdge *sl_order_reduce(const SlOrder *order, SlArena *arena, guint *n_edges);

static inline guint sl_order_height(const SlOrder *order, guint strand) {
  return order->first_node[strand + 1] - order->first_node[strand];
}

static inline const guint8 *sl_order_clock(const SlOrder *order, SlNode node) {
  return order->clocks + (gsize)(order->first_node[node.strand] + node.position) * order->stride;
}

/* before ≼ after */
static inline bool sl_order_reaches(const SlOrder *order, SlNode before, SlNode after) {
  return sl_order_clock(order, after)[before.strand] > before.position;
}
