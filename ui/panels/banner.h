/* Above the canvas: what is in sight, its verdict, and what the verdict rests on. */
#pragma once

#include "ui/state/workbench.h"

#define SL_TYPE_BANNER (sl_banner_get_type())
G_DECLARE_FINAL_TYPE(SlBanner, sl_banner, SL, BANNER, GtkBox)

void sl_banner_attach(SlBanner *self, SlWorkbench *workbench);
