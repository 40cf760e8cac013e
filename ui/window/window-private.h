/* What the window shares with the files that hold its actions. */
#pragma once

#include "ui/panels/banner.h"
#include "ui/panels/inspector.h"
#include "ui/panels/playback.h"
#include "ui/panels/sidebar.h"
#include "ui/panels/source-pane.h"
#include "ui/panels/stage.h"
#include "ui/widgets.h"
#include "ui/window/window.h"

struct _SlWindow {
  AdwApplicationWindow parent;
  /* Owned. */
  SlWorkbench *workbench;
  GSimpleActionGroup *edit_actions;
  /* Borrowed. */
  AdwWindowTitle *title;
  AdwToastOverlay *toasts;
  GtkStack *pages;
  SlSidebar *sidebar;
  SlBanner *banner;
  SlStage *stage;
  SlPlayback *playback;
  SlInspector *inspector;
  SlSourcePane *source;
  GtkWidget *panes, *source_paned, *analyze, *spinner, *analyze_label, *axioms, *export_popover;
  GtkWidget *view_menu, *main_menu;
  AdwToast *toast;     /* weak; the one on show */
  GtkWindow *question; /* weak; the dialog that is waiting for an answer */
  bool has_borrowed_sidebar, has_borrowed_inspector;
};

static inline const SlSight *sl_window_sight(SlWindow *self) {
  return sl_workbench_sight(self->workbench);
}

bool sl_window_has_document(SlWindow *self);
/* A dialog with no responses yet. */
AdwMessageDialog *sl_window_ask(SlWindow *self, const char *heading, const char *body);
void sl_window_report(SlWindow *self, const char *heading, const char *body);

void sl_window_add_file_actions(SlWindow *self);
void sl_window_add_analysis_actions(SlWindow *self);
void sl_window_add_view_actions(SlWindow *self);
void sl_window_add_source_actions(SlWindow *self);
void sl_window_add_export_actions(SlWindow *self);

/* Handlers of the document's "conflict" and the window's "close-request". */
void sl_window_ask_about_conflict(SlWindow *self);
gboolean sl_window_ask_about_closing(SlWindow *self);
