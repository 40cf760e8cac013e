/* Layout puts a figure on a grid, in stages that each fill in more of this structure.
 *
 * A strand has a column. An arrow has one horizontal run, on a row, over a span that nothing else
 * on that row uses; its label goes on the run, between the strands that cross it. If an end of the
 * arrow is on another row, it gets there by a lane beside its strand. So nothing can overlap. */
#pragma once

#include "ui/diagram/figure.h"

enum {
  SL_LEFT,
  SL_RIGHT
};

typedef struct {
  SlNode place; /* in the figure */
  guint column, row;
  guint stub_sides[2]; /* of its in and out stubs */
  SlItem stub_labels[2];
} SlGridNode;

/* One end of an arrow. */
typedef struct {
  guint node;
  guint side; /* of its column */
  bool has_lane;
  guint lane;    /* counted outwards */
  double offset; /* of the lane from the column */
} SlGridEnd;

/* A label, and the two columns that it goes between. */
typedef struct {
  SlItem item;
  guint left, right; /* `right` is SL_NOWHERE at the edge of the picture */
  bool below;
} SlGridLabel;

typedef struct {
  SlGridEnd ends[2]; /* from, to */
  guint row;
  SlGridLabel labels[2]; /* sent, received */
} SlGridArrow;

/* What is in a column at some row, and how far it reaches to each side; 0 if nothing is. */
typedef struct {
  float reach[2];
  float caption_reach; /* above the row's labels */
} SlPost;

typedef struct {
  const SlFigure *figure;
  guint n_nodes, n_columns, n_rows;
  guint *first_node; /* by strand, with the number of nodes at the end */
  SlGridNode *nodes;
  SlGridArrow *arrows;
  guint *above; /* by strand: the one over it in the same column, or SL_NOWHERE */
  SlItem *captions;
  SlPost *posts; /* by row, then column */
  double *x, *y;
  double *caption_lifts; /* by row: from its nodes up to its captions, which clear its labels */
  SlArena arena;
} SlGrid;

void sl_grid_init(SlGrid *grid, const SlFigure *figure);
void sl_grid_clear(SlGrid *grid);

void sl_grid_choose_columns(SlGrid *grid);
void sl_grid_choose_rows(SlGrid *grid);
void sl_grid_choose_lanes(SlGrid *grid);
void sl_grid_measure(SlGrid *grid, PangoContext *context);
SlScene *sl_grid_draw(const SlGrid *grid, PangoContext *context);

static inline SlGridNode *sl_grid_end_node(const SlGrid *grid, const SlGridEnd *end) {
  return &grid->nodes[end->node];
}

static inline SlPost *sl_grid_post(const SlGrid *grid, guint row, guint column) {
  return &grid->posts[(gsize)row * grid->n_columns + column];
}

/* Distances that measuring leaves free for drawing. */
#define SL_LOWEST_CAPTION 22.0  /* from a first node up to its caption */
#define SL_BADGE_DROP 16.0      /* from a node down to the badge on its ⇒ */
#define SL_INNER_LANE_DROP 20.0 /* from a node to where its arrow joins a lane */
#define SL_OUTER_LANE_DROP 13.0
#define SL_LABEL_CLEARANCE 4.0 /* from a run to its label */
#define SL_LABEL_PADDING 8.0   /* on either side of a label */
#define SL_SHORTEST_STUB 34.0

static inline double sl_stub_length(const SlItem *label) {
  return MAX(label->bounds.width + SL_LABEL_PADDING, SL_SHORTEST_STUB);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SlGrid, sl_grid_clear)
