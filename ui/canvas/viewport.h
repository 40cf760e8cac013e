/* Where a scene lies in a widget. */
#pragma once

#include "ui/diagram/scene.h"

#include <gtk/gtk.h>

typedef struct {
  double zoom;
  SlPoint origin; /* the scene's, in the widget */
  double width, height;
  bool fits; /* it follows the scene and the widget's size, until the user pans or zooms */
  GtkBorder margins;
  double least_fit, most_fit;
} SlViewport;

/* If the least zoom cannot show all of `bounds`, it shows what is around `focus`. */
void sl_viewport_fit(SlViewport *viewport, SlRect bounds, SlPoint focus);
void sl_viewport_zoom_about(SlViewport *viewport, SlPoint fixed, double zoom);
/* Some of `bounds` always stays in view. */
void sl_viewport_pan(SlViewport *viewport, SlRect bounds, double dx, double dy);
void sl_viewport_reveal(SlViewport *viewport, SlRect part);

static inline SlPoint sl_viewport_to_widget(const SlViewport *viewport, SlPoint point) {
  return (SlPoint){viewport->origin.x + point.x * viewport->zoom,
                   viewport->origin.y + point.y * viewport->zoom};
}

static inline SlPoint sl_viewport_to_scene(const SlViewport *viewport, SlPoint point) {
  return (SlPoint){(point.x - viewport->origin.x) / viewport->zoom,
                   (point.y - viewport->origin.y) / viewport->zoom};
}
