/* The calls to Graphviz. It is not thread-safe, even with separate contexts, so they share a lock.
 * No graph has labels: Graphviz 2.42 frees those of flat edges twice, and Pango sets ours. */
#pragma once

#include "ui/diagram/scene.h"

typedef struct {
  guint from, to, weight;
} SlArc;

/* dot's ranks: each arc goes to a higher rank, and the heavier ones as few ranks as can be. Arcs
 * that close cycles are turned round. */
void sl_graphviz_rank(guint n_vertices, const SlArc *arcs, guint n_arcs, guint *ranks);

/* dot's whole layout, from left to right, with children in the order of their arcs. It moves the
 * boxes and keeps their sizes. */
void sl_graphviz_place(guint n_vertices, const SlArc *arcs, guint n_arcs, SlRect *boxes);
