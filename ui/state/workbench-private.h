/* What the files of the workbench share. */
#pragma once

#include "ui/state/workbench.h"

struct _SlWorkbench {
  GObject parent;
  SlSight sight;
  SlSubject requested; /* of the last layout */
  GCancellable *layout;
  SlTarget wanted;  /* the selection, once the picture comes */
  guint first_beat; /* likewise */
  bool is_new_subject, follows_first_result, is_closed;
  /* Of the two modes whose pictures have no place in the file. No container is set. */
  SlView unfiled_view;

  SlSubject step;              /* in the tree */
  GHashTable *unfolded;        /* never changed once a layout has it */
  GHashTable *bundle_verdicts; /* index → SlBundleVerdict, in the current model */
  guint analysis_timer;
};

void sl_workbench_announce(SlWorkbench *self, guint changes);
/* Lays out what should be in sight, if that is not already there or `view_changed`. */
void sl_workbench_refresh(SlWorkbench *self, bool view_changed);
/* Selects the target if the picture has it, and otherwise nothing. */
void sl_sight_select(SlSight *sight, SlTarget target);
