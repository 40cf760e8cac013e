/* The history of each device in a run: its states, who changed them, and who looked. */
#pragma once

#include "ui/diagram/picture.h"

/* The picture's exhibit must have an execution. Targets are nodes of its bundle. */
SlScene *sl_draw_timeline(const SlPicture *picture, PangoContext *context);
