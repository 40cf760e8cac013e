/* What the parts that make the figure of a skeleton or bundle share. */
#pragma once

#include "ui/diagram/figures/labeller.h"
#include "ui/diagram/picture.h"

typedef struct {
  const SlPicture *picture;
  const SlSkeleton *graph;
  SlFigure figure;
  SlLabeller labeller;
  SlTermSet different;
  guint *columns; /* the graph's strand → the figure's, or SL_NOWHERE */
} SlBuilder;

static inline bool sl_builder_shows(const SlBuilder *builder, SlNode node) {
  guint strand = builder->columns[node.strand];
  return strand != SL_NOWHERE && node.position < builder->figure.strands.items[strand].height;
}

static inline SlFigureNode *sl_builder_node(const SlBuilder *builder, SlNode node) {
  return sl_figure_node(&builder->figure, sl_node_map(node, builder->columns));
}

/* Each does nothing unless both ends are shown. An arrow takes the place of its ends' stubs. */

/* →, ⇝ or an induced edge. */
void sl_builder_add_link(SlBuilder *builder, SlLink link);
/* Order only. It shows the sent and the received message, unless another arrow already does. */
void sl_builder_add_order(SlBuilder *builder, SlEdge edge);

/* messages.c */
void sl_builder_add_skeleton_messages(SlBuilder *builder);
void sl_builder_add_bundle_messages(SlBuilder *builder);
