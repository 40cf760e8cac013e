/* The middle of the window: the canvas with its palette, and the tree or the result beside it. */
#pragma once

#include "ui/canvas/canvas.h"
#include "ui/state/workbench.h"

#include <adwaita.h>

#define SL_TYPE_STAGE (sl_stage_get_type())
G_DECLARE_FINAL_TYPE(SlStage, sl_stage, SL, STAGE, AdwBin)

/* Adds the "edit" actions to the map. */
void sl_stage_attach(SlStage *self, SlWorkbench *workbench, GActionMap *actions);
SlCanvas *sl_stage_get_canvas(SlStage *self);
SlCanvas *sl_stage_get_side_canvas(SlStage *self);
/* Escape: gives up the tool, or else the step, the selection or the mode. */
void sl_stage_cancel(SlStage *self);
