/* The user's choices about how a diagram looks. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef enum {
  SL_ADVERSARY_HIDDEN,
  SL_ADVERSARY_SUMMARY, /* one step for each message that it changes */
  SL_ADVERSARY_FULL,
} SlAdversaryLevel;

typedef enum {
  SL_LABELS_ABBREVIATED,
  SL_LABELS_FULL,
  SL_LABELS_OFF,
} SlLabels;

/* A zeroed view is the default one. The containers may be NULL, and are never changed once set. */
typedef struct {
  SlAdversaryLevel adversary;
  SlLabels labels;
  bool show_induced, hide_listeners;
  bool whole_run;            /* draw a shape's bundle, with the strands that complete it */
  bool explains;             /* put the violation's sentences under the diagram */
  guint violation;           /* the one to mark */
  GArray *order;             /* of guint: strands from left to right; others follow them */
  GArray *hidden;            /* of guint: strands */
  GHashTable *abbreviations; /* term as an S-expression → name */
} SlView;

SlView sl_view_copy(const SlView *view);
void sl_view_clear(SlView *view);
bool sl_view_hides(const SlView *view, guint strand);

extern const char *const sl_adversary_level_names[];
extern const char *const sl_labels_names[];
/* The position of `name` in a list that ends with NULL, or -1. */
int sl_find_name(const char *const *names, const char *name);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SlView, sl_view_clear)
