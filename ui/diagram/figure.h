/* A strand diagram before layout: what is in it, but not where. */
#pragma once

#include "ui/diagram/scene.h"

/* A message or state that comes from nowhere in the picture, or goes nowhere. */
typedef struct {
  bool present;
  SlStroke stroke;
  SlInk ink;
  SlText label;
  SlMeaning meaning;
} SlStub;

typedef struct {
  SlItemKind mark;
  SlInk ink;
  SlMeaning meaning;
  bool ringed;          /* unexplained, or where something is wrong */
  SlStub stubs[2];      /* in, out */
  SlMeaning succession; /* of the ⇒ that leads to it */
  SlText badge;         /* on that ⇒ */
} SlFigureNode;

typedef struct {
  SlText caption;
  SlInk ink;
  SlMeaning meaning;
  bool shares_column; /* it is short and minor, so others like it may go above and below */
  guint height;
  SlFigureNode *nodes;
  bool leads; /* it starts a conversation, so readers look for it at the left */
} SlFigureStrand;

typedef struct {
  SlEdge edge; /* between the figure's own strands */
  SlStroke stroke;
  SlInk ink;
  SlMeaning meaning;
  SlText label;
  SlText received; /* what arrives, where the adversary makes that differ from the label */
} SlFigureArrow;

typedef struct {
  SlText text;
  SlMeaning meaning;
} SlFigureNote;

/* A zeroed figure is empty. */
typedef struct {
  SL_VECTOR(SlFigureStrand) strands;
  SL_VECTOR(SlFigureArrow) arrows; /* where they form a cycle, the last one goes back up */
  SL_VECTOR(SlEdge) unseen;        /* orderings that have no arrow, but that the rows respect */
  SL_VECTOR(SlFigureNote) notes;   /* under the diagram */
  guint n_ordered;                 /* the first so many strands must keep their order as columns */
  SlArena arena;
} SlFigure;

void sl_figure_clear(SlFigure *figure);
/* Returns the strand, whose nodes are zeroed, for the caller to fill in. */
SlFigureStrand *sl_figure_add_strand(SlFigure *figure, guint height);

static inline SlFigureNode *sl_figure_node(const SlFigure *figure, SlNode node) {
  return &figure->strands.items[node.strand].nodes[node.position];
}

/* A dot for the event, with a stub for whatever it takes and gives. The stubs have no labels. */
SlFigureNode sl_figure_node_for(const SlEvent *event, SlNode node);

/* Straight columns, time running down, and no label or arrow over another label or a node. */
SlScene *sl_figure_lay_out(const SlFigure *figure, PangoContext *context);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SlFigure, sl_figure_clear)
