/* The list of all that a document has to show. */
#pragma once

#include "ui/state/workbench.h"

#include <adwaita.h>

#define SL_TYPE_SIDEBAR (sl_sidebar_get_type())
G_DECLARE_FINAL_TYPE(SlSidebar, sl_sidebar, SL, SIDEBAR, AdwBin)

void sl_sidebar_attach(SlSidebar *self, SlWorkbench *workbench);
