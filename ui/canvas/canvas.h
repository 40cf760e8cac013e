/* Shows a scene, with pan, zoom and picking by pointer or arrow keys.
 *
 * Signals, each with a const SlTarget *: "picked"; "activated", by a double click or Enter; and
 * "menu-requested". */
#pragma once

#include "ui/diagram/pen.h"
#include "ui/diagram/picture.h"

#include <gtk/gtk.h>

#define SL_TYPE_CANVAS (sl_canvas_get_type())
G_DECLARE_FINAL_TYPE(SlCanvas, sl_canvas, SL, CANVAS, GtkWidget)

/* Something that takes drags before the canvas does, and draws over it. Points are the scene's. */
typedef struct {
  bool (*begin)(void *data, SlPoint from); /* false leaves the drag to pan */
  void (*update)(void *data, SlPoint to);
  void (*end)(void *data, SlPoint to);
  bool (*click)(void *data, SlPoint at); /* false leaves the click to pick */
  void (*paint)(void *data, cairo_t *cr, const SlPalette *palette);
} SlCanvasTool;

/* `scene` may be NULL. `picture`, if not NULL, gives the parts their accessible names. A new
 * subject is fitted; otherwise the view stays as the user left it. */
void sl_canvas_set_scene(SlCanvas *self, SlScene *scene, SlPicture *picture, bool is_new_subject);
const SlScene *sl_canvas_get_scene(SlCanvas *self);
/* Takes the selection, the remark and the moment from `look`. */
void sl_canvas_set_look(SlCanvas *self, SlLook look);
void sl_canvas_set_tool(SlCanvas *self, const SlCanvasTool *tool, void *data);
/* The room to leave round a fitted scene, and the least and most that fitting may scale it. */
void sl_canvas_set_fitting(SlCanvas *self, GtkBorder margins, double least_zoom, double most_zoom);

void sl_canvas_fit(SlCanvas *self);
void sl_canvas_zoom_by(SlCanvas *self, double factor);
double sl_canvas_get_zoom(SlCanvas *self);
/* Pans just enough to bring the target into view. */
void sl_canvas_reveal(SlCanvas *self, SlTarget target);
/* The same, but only once the widget has its next size. */
void sl_canvas_keep_in_view(SlCanvas *self, SlTarget target);
SlPoint sl_canvas_to_widget(SlCanvas *self, SlPoint point);
/* Where the target is in the widget; else where the pointer last was. */
SlPoint sl_canvas_locate(SlCanvas *self, SlTarget target);

/* The one that suits the desktop's style. */
const SlPalette *sl_current_palette(void);
