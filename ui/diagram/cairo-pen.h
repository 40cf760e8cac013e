/* Draws scenes with cairo and Pango: on the canvas, and into PDF and PNG. */
#pragma once

#include "ui/diagram/pen.h"

#include <cairo.h>

/* Keeps the shaped text of one scene, so that painting it again is quick. For one thread. */
typedef struct SlPainter SlPainter;

SlPainter *sl_painter_new(SlScene *scene);
void sl_painter_free(SlPainter *painter);
void sl_painter_paint(SlPainter *painter, cairo_t *cr, const SlLook *look);

void sl_set_source_color(cairo_t *cr, SlColor color);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlPainter, sl_painter_free)
