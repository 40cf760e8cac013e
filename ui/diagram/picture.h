/* An exhibit, laid out for one view. */
#pragma once

#include "ui/diagram/exhibit.h"
#include "ui/diagram/scene.h"
#include "ui/diagram/view.h"

/* Layout takes memory in rows × columns. */
#define SL_MOST_NODES_TO_DRAW 3000

/* Immutable and reference counted. */
typedef struct {
  SlExhibit *exhibit;
  SlView view;
  const SlJudged *shown;            /* the skeleton or the bundle; NULL for roles */
  const SlExplanation *explanation; /* of the violation that is marked, or NULL */
  const char **strand_names;
  SlScene *scene;
  SlScene *timeline; /* of the devices, or NULL */
  /* The run, if there is one: the nodes that the view shows, in order. Moment t is moments[t - 1].
   */
  guint n_moments;
  const SlNode *moments;
  guint **times; /* by strand and position */
  SlArena arena;
} SlPicture;

SlPicture *sl_picture_new(SlExhibit *exhibit, const SlView *view);
SlPicture *sl_picture_ref(SlPicture *picture);
void sl_picture_unref(SlPicture *picture);

/* Whether the strand of `shown` is drawn, and how many of its nodes; 0 if none. */
guint sl_picture_drawn_height(const SlPicture *picture, guint strand);
/* The moment by which a node of the bundle has happened; 0 if there is no run. */
guint sl_picture_time_of(const SlPicture *picture, SlNode node);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlPicture, sl_picture_unref)
