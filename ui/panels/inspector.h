/* Beside the canvas: the selected part, and the explanation or the form that it belongs to. */
#pragma once

#include "ui/state/workbench.h"

#include <adwaita.h>

#define SL_TYPE_INSPECTOR (sl_inspector_get_type())
G_DECLARE_FINAL_TYPE(SlInspector, sl_inspector, SL, INSPECTOR, AdwBin)

void sl_inspector_attach(SlInspector *self, SlWorkbench *workbench);
