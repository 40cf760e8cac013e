/* Under the canvas: each device's timeline, and controls to step through the run. */
#pragma once

#include "ui/state/workbench.h"

#define SL_TYPE_PLAYBACK (sl_playback_get_type())
G_DECLARE_FINAL_TYPE(SlPlayback, sl_playback, SL, PLAYBACK, GtkBox)

void sl_playback_attach(SlPlayback *self, SlWorkbench *workbench);
/* From the first step, or on from the one shown; or pauses. */
void sl_playback_toggle(SlPlayback *self);
/* Past either end is the whole picture. */
void sl_playback_step(SlPlayback *self, int by);
