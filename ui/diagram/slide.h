/* One step of a picture's story, as large as will fit, over its caption. */
#pragma once

#include "ui/diagram/cairo-pen.h"
#include "ui/diagram/story.h"

/* `painter` is that of the picture's scene. Step 0 shows the whole picture. */
void sl_paint_slide(cairo_t *cr, double width, double height, const SlPicture *picture,
                    SlPainter *painter, const SlPalette *palette, guint step);
