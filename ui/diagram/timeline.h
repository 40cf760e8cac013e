/* The history of each device in a run: its states, who changed them, and who looked. */
#pragma once

#include "ui/diagram/picture.h"

/* "Device 1", or the name of a location. */
void sl_notate_device(SlTextBuilder *text, const SlExhibit *exhibit, guint device);

/* The picture's exhibit must have an execution. Targets are nodes of its bundle. */
SlScene *sl_draw_timeline(const SlPicture *picture, PangoContext *context);
