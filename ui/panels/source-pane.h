/* The document's text, with its errors marked, following the selection and followed by it. */
#pragma once

#include "ui/state/workbench.h"

#define SL_TYPE_SOURCE_PANE (sl_source_pane_get_type())
G_DECLARE_FINAL_TYPE(SlSourcePane, sl_source_pane, SL, SOURCE_PANE, GtkBox)

void sl_source_pane_attach(SlSourcePane *self, SlWorkbench *workbench);
/* Puts the cursor at a byte offset, and takes the focus. */
void sl_source_pane_go_to(SlSourcePane *self, guint offset);
