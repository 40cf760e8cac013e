/* What a drag with a tool would do, worked out without doing it. */
#pragma once

#include "core/edit/roles.h"
#include "ui/state/workbench.h"

typedef enum {
  SL_TOOL_SELECT,
  SL_TOOL_ROLE,
  SL_TOOL_NEXT,    /* ⇒ */
  SL_TOOL_MESSAGE, /* → */
  SL_TOOL_STATE,   /* ⇝ */
} SlTool;

/* One end of a drag. */
typedef struct {
  enum {
    SL_SPOT_EMPTY,
    SL_SPOT_NODE,
    SL_SPOT_GAP,
    SL_SPOT_CAPTION
  } kind;
  SlNode node; /* a gap is just before this node, which need not exist yet */
  SlPoint point;
} SlSpot;

SlSpot sl_spot_at(const SlScene *scene, SlPoint point, double zoom);
SlSpot sl_spot_of_target(const SlScene *scene, SlTarget target);
/* Of SlSpot: every node, and every gap on a strand or at its end. */
GArray *sl_list_spots(const SlScene *scene);

/* One side of an event of a role, which is inserted first if `is_new`. */
typedef struct {
  SlNode node;
  SlSide side;
  bool is_new;
} SlEnd;

typedef struct {
  enum {
    SL_INTENT_NOTHING,
    SL_INTENT_INSERT_EVENT, /* at edge.to */
    SL_INTENT_MOVE_EVENT,   /* along the edge */
    SL_INTENT_MOVE_STRAND,  /* edge.from's to the place of edge.to's */
    SL_INTENT_LABEL,        /* the ends, under one label */
    SL_INTENT_SET_HEIGHT,   /* so that edge.to is last */
    SL_INTENT_CONNECT,
    SL_INTENT_LISTEN, /* for what edge.from sends */
  } kind;
  SlEdge edge;
  bool is_state;
  guint n_ends;
  SlEnd ends[2];
  char *refusal; /* owned; why it is nothing, if there is a reason to give */
  const char *hint;
} SlIntent;

SlIntent sl_intent_of(SlWorkbench *workbench, SlTool tool, SlSpot from, SlSpot to);
void sl_intent_clear(SlIntent *intent);
/* How to use the tool on what is in sight; NULL for the pointer. */
const char *sl_tool_hint(const SlSight *sight, SlTool tool);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SlIntent, sl_intent_clear)
