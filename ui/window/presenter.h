/* A diagram on the whole screen, revealed a step at a time. */
#pragma once

#include "ui/diagram/picture.h"

#include <gtk/gtk.h>

#define SL_TYPE_PRESENTER (sl_presenter_get_type())
G_DECLARE_FINAL_TYPE(SlPresenter, sl_presenter, SL, PRESENTER, GtkWindow)

SlPresenter *sl_presenter_new(GtkWindow *parent, const SlPicture *picture);
/* From 1; 0 is the whole picture. */
guint sl_presenter_get_step(SlPresenter *self);
