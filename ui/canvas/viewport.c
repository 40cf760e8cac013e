#include "ui/canvas/viewport.h"

#include <math.h>

#define LEAST_ZOOM 0.02
#define MOST_ZOOM 8.0
#define KEPT_IN_VIEW 40.0

/* Where a stretch of this length starts in the room: at `share` of the space left, or around the
 * focus. */
static double place(double length, double room, double share, double focus) {
  return length <= room ? (room - length) * share : CLAMP(room / 2 - focus, room - length, 0);
}

void sl_viewport_fit(SlViewport *viewport, SlRect bounds, SlPoint focus) {
  GtkBorder margins = viewport->margins;
  double width = fmax(viewport->width - margins.left - margins.right, 1),
         height = fmax(viewport->height - margins.top - margins.bottom, 1);
  double zoom = fmin(width / fmax(bounds.width, 1), height / fmax(bounds.height, 1));
  zoom = viewport->zoom = CLAMP(zoom, fmax(viewport->least_fit, LEAST_ZOOM), viewport->most_fit);
  /* Time runs down, so a small picture sits high. */
  viewport->origin = (SlPoint){
      margins.left + place(bounds.width * zoom, width, 0.5, (focus.x - bounds.x) * zoom) -
          bounds.x * zoom,
      margins.top + place(bounds.height * zoom, height, 0.33, (focus.y - bounds.y) * zoom) -
          bounds.y * zoom};
  viewport->fits = true;
}

void sl_viewport_zoom_about(SlViewport *viewport, SlPoint fixed, double zoom) {
  SlPoint in_scene = sl_viewport_to_scene(viewport, fixed);
  viewport->zoom = CLAMP(zoom, LEAST_ZOOM, MOST_ZOOM);
  viewport->origin =
      (SlPoint){fixed.x - in_scene.x * viewport->zoom, fixed.y - in_scene.y * viewport->zoom};
  viewport->fits = false;
}

static double keep_in_view(double origin, double start, double length, double room) {
  return fmax(fmin(origin, room - KEPT_IN_VIEW - start), KEPT_IN_VIEW - start - length);
}

void sl_viewport_pan(SlViewport *viewport, SlRect bounds, double dx, double dy) {
  double zoom = viewport->zoom;
  viewport->origin = (SlPoint){
      keep_in_view(viewport->origin.x + dx, bounds.x * zoom, bounds.width * zoom, viewport->width),
      keep_in_view(viewport->origin.y + dy, bounds.y * zoom, bounds.height * zoom,
                   viewport->height)};
  viewport->fits = false;
}

static double shift_into(double start, double length, double room) {
  if (start >= 0 && start + length <= room)
    return 0;
  return length + 2 * KEPT_IN_VIEW > room ? (room - length) / 2 - start
         : start < 0                      ? KEPT_IN_VIEW - start
                                          : room - KEPT_IN_VIEW - start - length;
}

void sl_viewport_reveal(SlViewport *viewport, SlRect part) {
  SlPoint corner = sl_viewport_to_widget(viewport, (SlPoint){part.x, part.y});
  double dx = shift_into(corner.x, part.width * viewport->zoom, viewport->width),
         dy = shift_into(corner.y, part.height * viewport->zoom, viewport->height);
  viewport->origin = (SlPoint){viewport->origin.x + dx, viewport->origin.y + dy};
  viewport->fits &= dx == 0 && dy == 0;
}
