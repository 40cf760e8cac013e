/* Chooses what to export, and as what. It activates "win.export-file" or "win.export-clipboard". */
#pragma once

#include "ui/state/workbench.h"

#define SL_TYPE_EXPORT_POPOVER (sl_export_popover_get_type())
G_DECLARE_FINAL_TYPE(SlExportPopover, sl_export_popover, SL, EXPORT_POPOVER, GtkPopover)

void sl_export_popover_attach(SlExportPopover *self, SlWorkbench *workbench);
