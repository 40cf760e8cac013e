/* A laid-out picture. The canvas and every export format draw the same one. */
#pragma once

#include "core/check/check.h"
#include "ui/diagram/text.h"

typedef struct {
  double x, y;
} SlPoint;

typedef struct {
  double x, y, width, height;
} SlRect;

typedef enum {
  SL_TARGET_NONE,
  SL_TARGET_STRAND,  /* edge.from.strand; in a picture of roles, the role's number */
  SL_TARGET_NODE,    /* edge.from */
  SL_TARGET_LINK,    /* edge and link */
  SL_TARGET_INPUT,   /* the message or state that edge.from takes, with no arrow to bring it */
  SL_TARGET_OUTPUT,  /* the one that it gives, with no arrow to take it */
  SL_TARGET_SUMMARY, /* all that the adversary does to make the message for edge.from */
  SL_TARGET_TERM,    /* an abbreviation in the legend: `pointer` is the SlTerm */
  SL_TARGET_STEP,    /* of the search tree: `pointer` is the SlStep */
  SL_TARGET_FOLD,    /* the handle that folds or unfolds that step */
} SlTargetKind;

/* What a part of a picture stands for. */
typedef struct {
  SlTargetKind kind;
  SlLinkKind link;
  SlEdge edge;
  const void *pointer;
} SlTarget;

/* Colours by meaning. Each meaning also has a form of its own, for print and for all eyes. */
typedef enum {
  SL_INK_TEXT,
  SL_INK_MUTED,
  SL_INK_STATE,
  SL_INK_ADVERSARY,
  SL_INK_DIFFERENT,
  SL_INK_ALERT,
  SL_INK_NEW,
  SL_INK_SELECTION,
  SL_INK_PAPER,
  SL_N_INKS
} SlInk;

typedef enum {
  SL_TONE_NORMAL,
  SL_TONE_FADED,
  SL_TONE_ALERT, /* part of a violation */
  SL_TONE_NEW,   /* added by a step of the search */
} SlTone;

/* How a part relates to the rest of what is shown. */
typedef struct {
  SlTarget target;
  SlTone tone;
  guint remark; /* the sentence of the explanation that is about it, from 1; or 0 */
  guint time;   /* the moment of the run from which it is there, from 1; or 0 for always */
} SlMeaning;

typedef enum {
  SL_STROKE_SOLID,
  SL_STROKE_DOUBLE,
  SL_STROKE_DASHED,
  SL_STROKE_WAVY,
  SL_STROKE_DOTTED,
} SlStroke;

typedef enum {
  SL_ITEM_LINE,
  SL_ITEM_FILLED_DOT,
  SL_ITEM_HOLLOW_DOT,
  SL_ITEM_DIAMOND,
  SL_ITEM_RING, /* round a node that needs attention */
  SL_ITEM_BOX,
  SL_ITEM_TEXT,
} SlItemKind;

typedef struct {
  SlItemKind kind;
  SlMeaning meaning;
  SlInk ink;
  SlRect bounds;

  SlStroke stroke; /* of a line or box */
  bool has_head;
  guint n_points;
  SlPoint *points;

  SlText text;
  double size, wrap;
  PangoAlignment alignment;
  bool opaque; /* it hides what is under it */
} SlItem;

/* Reference counted, and immutable once laid out. */
typedef struct {
  SL_VECTOR(SlItem) items; /* from back to front */
  SlRect bounds;
  SlArena arena;
} SlScene;

#define SL_LABEL_SIZE 14.0
#define SL_SMALL_SIZE 12.0
#define SL_NODE_RADIUS 5.0

SlScene *sl_scene_new(void);
SlScene *sl_scene_ref(SlScene *scene);
void sl_scene_unref(SlScene *scene);

/* Measures text for a scene. Its bounds start at the origin, for the caller to move. */
SlItem sl_text_item(PangoContext *context, SlText text, double size, double wrap,
                    PangoAlignment alignment);
SlItem sl_mark_item(SlItemKind kind, SlPoint center, double radius);
SlItem sl_line_item(SlScene *scene, const SlPoint *points, guint count, SlStroke stroke,
                    bool has_head);
void sl_scene_add(SlScene *scene, SlItem item, SlMeaning meaning, SlInk ink);
/* Adds a text item with its top left corner at the point, unless it is empty. */
void sl_scene_add_text(SlScene *scene, SlItem text, SlPoint corner, SlMeaning meaning, SlInk ink);
/* Copies all of `part` in, with its top left corner at the point. */
void sl_scene_add_scene(SlScene *scene, const SlScene *part, SlPoint corner);

/* The item with a target that is nearest the point, if any is within `reach`. */
const SlItem *sl_scene_pick(const SlScene *scene, SlPoint point, double reach);
/* The item that best stands for the target: its dot, its name or its label. */
const SlItem *sl_scene_find(const SlScene *scene, SlTarget target);

bool sl_target_equal(SlTarget a, SlTarget b);

static inline SlTarget sl_target_at(SlTargetKind kind, SlNode node) {
  return (SlTarget){.kind = kind, .edge = {node, node}};
}

static inline SlTarget sl_target_of_link(SlLink link) {
  return (SlTarget){.kind = SL_TARGET_LINK, .link = link.kind, .edge = link.edge};
}

static inline SlPoint sl_rect_center(SlRect rect) {
  return (SlPoint){rect.x + rect.width / 2, rect.y + rect.height / 2};
}

static inline SlRect sl_rect_grow(SlRect rect, double by) {
  return (SlRect){rect.x - by, rect.y - by, rect.width + 2 * by, rect.height + 2 * by};
}

static inline bool sl_rects_overlap(SlRect a, SlRect b) {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

/* The mark of a node, whatever its form. */
static inline bool sl_item_is_dot(const SlItem *item) {
  return item->kind >= SL_ITEM_FILLED_DOT && item->kind <= SL_ITEM_DIAMOND;
}

double sl_item_distance(const SlItem *item, SlPoint point);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlScene, sl_scene_unref)
