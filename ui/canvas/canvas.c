#include "ui/canvas/canvas.h"

#include "ui/canvas/parts.h"
#include "ui/canvas/viewport.h"
#include "ui/diagram/cairo-pen.h"
#include "ui/diagram/describe.h"

#include <adwaita.h>
#include <math.h>

#define REACH 8.0
#define DRAG_THRESHOLD 5.0
#define SCROLL_STEP 48.0
#define ZOOM_STEP 1.15
#define NAMING_DELAY_MS 250
#define MOST_NAMED_PARTS 600

typedef enum {
  DRAG_NONE,
  DRAG_PRESSED,
  DRAG_PANNING,
  DRAG_TOOL
} Drag;

struct _SlCanvas {
  GtkWidget parent;
  /* Owned. */
  SlScene *scene;
  SlPicture *picture;
  SlPainter *painter;
  GPtrArray *named; /* of GtkWidget: an unseen child for each part, for screen readers */
  /* Borrowed. */
  const SlCanvasTool *tool;
  void *tool_data;
  const SlItem *to_reveal;

  SlViewport viewport;
  SlLook look;
  Drag drag;
  SlPoint pointer, pressed, focus;
  double zoom_before_pinch;
  guint naming_timer;
};

G_DEFINE_FINAL_TYPE(SlCanvas, sl_canvas, GTK_TYPE_WIDGET)

static guint picked_signal, activated_signal, menu_signal;

const SlPalette *sl_current_palette(void) {
  AdwStyleManager *style = adw_style_manager_get_default();
  return sl_palette(adw_style_manager_get_dark(style), adw_style_manager_get_high_contrast(style));
}

static SlRect bounds_of(SlCanvas *self) {
  return self->scene ? self->scene->bounds : (SlRect){0};
}

static void redraw(SlCanvas *self) {
  gtk_widget_queue_allocate(GTK_WIDGET(self));
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void sl_canvas_snapshot(GtkWidget *widget, GtkSnapshot *snapshot) {
  SlCanvas *self = SL_CANVAS(widget);
  const SlViewport *viewport = &self->viewport;
  SlLook look = self->look;
  look.palette = sl_current_palette();
  SlColor paper = look.palette->inks[SL_INK_PAPER];
  graphene_rect_t area = GRAPHENE_RECT_INIT(0, 0, (float)viewport->width, (float)viewport->height);
  gtk_snapshot_append_color(
      snapshot, &(GdkRGBA){(float)paper.red, (float)paper.green, (float)paper.blue, 1}, &area);
  cairo_t *cr = gtk_snapshot_append_cairo(snapshot, &area);
  cairo_translate(cr, viewport->origin.x, viewport->origin.y);
  cairo_scale(cr, viewport->zoom, viewport->zoom);
  SlPoint corner = sl_viewport_to_scene(viewport, (SlPoint){0, 0});
  SlRect visible = {corner.x, corner.y, viewport->width / viewport->zoom,
                    viewport->height / viewport->zoom};
  look.visible = &visible;
  if (self->painter)
    sl_painter_paint(self->painter, cr, &look);
  if (self->tool)
    self->tool->paint(self->tool_data, cr, look.palette);
  cairo_destroy(cr);
}

static const SlItem *item_of_named(GtkWidget *child) {
  return g_object_get_data(G_OBJECT(child), "item");
}

static void sl_canvas_size_allocate(GtkWidget *widget, int width, int height,
                                    G_GNUC_UNUSED int baseline) {
  SlCanvas *self = SL_CANVAS(widget);
  SlViewport *viewport = &self->viewport;
  viewport->width = width;
  viewport->height = height;
  if (viewport->fits)
    sl_viewport_fit(viewport, bounds_of(self), self->focus);
  if (self->to_reveal)
    sl_viewport_reveal(viewport, ((const SlItem *)g_steal_pointer(&self->to_reveal))->bounds);
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
       child = gtk_widget_get_next_sibling(child))
    if (GTK_IS_POPOVER(child))
      gtk_popover_present(GTK_POPOVER(child));
  for (guint i = 0; i < self->named->len; i++) {
    SlRect box = item_of_named(self->named->pdata[i])->bounds;
    SlPoint corner = sl_viewport_to_widget(viewport, (SlPoint){box.x, box.y});
    gtk_widget_measure(self->named->pdata[i], GTK_ORIENTATION_HORIZONTAL, -1, &(int){0}, NULL, NULL,
                       NULL);
    gtk_widget_size_allocate(self->named->pdata[i],
                             &(GtkAllocation){(int)corner.x, (int)corner.y,
                                              (int)(box.width * viewport->zoom) + 1,
                                              (int)(box.height * viewport->zoom) + 1},
                             -1);
  }
}

static char *name_of(SlCanvas *self, const SlItem *item) {
  g_auto(SlArena) arena = {0};
  return sl_text_to_plain(
      self->picture ? sl_describe_target(self->picture, item->meaning.target, &arena) : item->text);
}

static gboolean name_parts(void *data) {
  SlCanvas *self = data;
  self->naming_timer = 0;
  g_autoptr(GPtrArray) parts = sl_scene_list_parts(self->scene);
  for (guint i = 0; i < MIN(parts->len, MOST_NAMED_PARTS); i++) {
    GtkWidget *child = g_object_new(ADW_TYPE_BIN, "accessible-role", GTK_ACCESSIBLE_ROLE_IMG,
                                    "can-target", FALSE, NULL);
    g_autofree char *name = name_of(self, parts->pdata[i]);
    gtk_accessible_update_property(GTK_ACCESSIBLE(child), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
    gtk_widget_set_name(child, name);
    g_object_set_data(G_OBJECT(child), "item", parts->pdata[i]);
    gtk_widget_set_parent(child, GTK_WIDGET(self));
    g_ptr_array_add(self->named, child);
  }
  return G_SOURCE_REMOVE;
}

void sl_canvas_set_scene(SlCanvas *self, SlScene *scene, SlPicture *picture, bool is_new_subject) {
  g_ptr_array_set_size(self->named, 0);
  self->to_reveal = NULL;
  g_clear_handle_id(&self->naming_timer, g_source_remove);
  g_clear_pointer(&self->painter, sl_painter_free);
  G_GNUC_UNUSED g_autoptr(SlScene) old_scene = self->scene;
  G_GNUC_UNUSED g_autoptr(SlPicture) old_picture = self->picture;
  self->scene = scene ? sl_scene_ref(scene) : NULL;
  self->picture = picture ? sl_picture_ref(picture) : NULL;
  self->painter = scene ? sl_painter_new(scene) : NULL;
  self->focus = scene ? sl_scene_focus(scene) : (SlPoint){0};
  if (picture)
    self->naming_timer =
        g_timeout_add_full(G_PRIORITY_LOW, NAMING_DELAY_MS, name_parts, self, NULL);
  if (is_new_subject || self->viewport.fits)
    sl_viewport_fit(&self->viewport, bounds_of(self), self->focus);
  redraw(self);
}

const SlScene *sl_canvas_get_scene(SlCanvas *self) {
  return self->scene;
}

void sl_canvas_set_look(SlCanvas *self, SlLook look) {
  const SlItem *item =
      self->scene && look.selected.kind ? sl_scene_find(self->scene, look.selected) : NULL;
  g_autofree char *name = item ? name_of(self, item) : g_strdup("");
  gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, name,
                                 -1);
  self->look = look;
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

void sl_canvas_set_tool(SlCanvas *self, const SlCanvasTool *tool, void *data) {
  self->tool = tool;
  self->tool_data = data;
  self->drag = DRAG_NONE;
}

void sl_canvas_set_fitting(SlCanvas *self, GtkBorder margins, double least_zoom, double most_zoom) {
  self->viewport.margins = margins;
  self->viewport.least_fit = least_zoom;
  self->viewport.most_fit = most_zoom;
  redraw(self);
}

void sl_canvas_fit(SlCanvas *self) {
  double least = self->viewport.least_fit;
  self->viewport.least_fit = 0;
  sl_viewport_fit(&self->viewport, bounds_of(self), self->focus);
  self->viewport.least_fit = least;
  self->viewport.fits = self->viewport.zoom >= least;
  redraw(self);
}

void sl_canvas_zoom_by(SlCanvas *self, double factor) {
  sl_viewport_zoom_about(&self->viewport,
                         (SlPoint){self->viewport.width / 2, self->viewport.height / 2},
                         self->viewport.zoom * factor);
  redraw(self);
}

double sl_canvas_get_zoom(SlCanvas *self) {
  return self->viewport.zoom;
}

void sl_canvas_reveal(SlCanvas *self, SlTarget target) {
  const SlItem *item = self->scene && target.kind ? sl_scene_find(self->scene, target) : NULL;
  if (item && self->viewport.width > 0)
    sl_viewport_reveal(&self->viewport, item->bounds);
  redraw(self);
}

void sl_canvas_keep_in_view(SlCanvas *self, SlTarget target) {
  self->to_reveal = self->scene && target.kind ? sl_scene_find(self->scene, target) : NULL;
  redraw(self);
}

SlPoint sl_canvas_to_widget(SlCanvas *self, SlPoint point) {
  return sl_viewport_to_widget(&self->viewport, point);
}

SlPoint sl_canvas_locate(SlCanvas *self, SlTarget target) {
  const SlItem *item = self->scene && target.kind ? sl_scene_find(self->scene, target) : NULL;
  return item ? sl_canvas_to_widget(self, sl_rect_center(item->bounds)) : self->pointer;
}

static SlTarget target_at(SlCanvas *self, SlPoint point) {
  const SlItem *item =
      self->scene ? sl_scene_pick(self->scene, sl_viewport_to_scene(&self->viewport, point),
                                  REACH / self->viewport.zoom)
                  : NULL;
  return item ? item->meaning.target : (SlTarget){0};
}

static void on_drag_begin(SlCanvas *self, double x, double y) {
  gtk_widget_grab_focus(GTK_WIDGET(self));
  self->pressed = self->pointer = (SlPoint){x, y};
  self->drag = DRAG_PRESSED;
}

static void on_drag_update(SlCanvas *self, double dx, double dy, GtkGestureSingle *gesture) {
  SlPoint at = {self->pressed.x + dx, self->pressed.y + dy};
  guint button = gtk_gesture_single_get_current_button(gesture);
  if (self->drag == DRAG_PRESSED && hypot(dx, dy) > DRAG_THRESHOLD) {
    bool is_tools =
        self->tool && button == GDK_BUTTON_PRIMARY &&
        self->tool->begin(self->tool_data, sl_viewport_to_scene(&self->viewport, self->pressed));
    self->drag = is_tools ? DRAG_TOOL : DRAG_PANNING;
    self->pointer = self->pressed;
  }
  if (self->drag == DRAG_TOOL)
    self->tool->update(self->tool_data, sl_viewport_to_scene(&self->viewport, at));
  else if (self->drag == DRAG_PANNING)
    sl_viewport_pan(&self->viewport, bounds_of(self), at.x - self->pointer.x,
                    at.y - self->pointer.y);
  self->pointer = at;
  redraw(self);
}

static void on_drag_end(SlCanvas *self, double dx, double dy, GtkGestureSingle *gesture) {
  Drag drag = self->drag;
  self->drag = DRAG_NONE;
  SlPoint at =
      sl_viewport_to_scene(&self->viewport, (SlPoint){self->pressed.x + dx, self->pressed.y + dy});
  SlTarget target = target_at(self, self->pressed);
  if (drag == DRAG_TOOL)
    self->tool->end(self->tool_data, at);
  else if (drag == DRAG_PRESSED &&
           gtk_gesture_single_get_current_button(gesture) == GDK_BUTTON_PRIMARY &&
           !(self->tool && self->tool->click(self->tool_data, at)))
    g_signal_emit(self, picked_signal, 0, &target);
}

static void on_pressed(SlCanvas *self, int n_presses, double x, double y,
                       GtkGestureSingle *gesture) {
  self->pointer = (SlPoint){x, y};
  SlTarget target = target_at(self, self->pointer);
  guint button = gtk_gesture_single_get_current_button(gesture);
  if (button != GDK_BUTTON_SECONDARY &&
      (button != GDK_BUTTON_PRIMARY || n_presses != 2 || !target.kind ||
       !sl_target_equal(target, self->look.selected)))
    return;
  gtk_gesture_set_state(GTK_GESTURE(gesture), GTK_EVENT_SEQUENCE_CLAIMED);
  self->drag = DRAG_NONE;
  g_signal_emit(self, picked_signal, 0, &target);
  g_signal_emit(self, button == GDK_BUTTON_SECONDARY ? menu_signal : activated_signal, 0, &target);
}

static void on_motion(SlCanvas *self, double x, double y) {
  if (self->drag == DRAG_NONE)
    self->pointer = (SlPoint){x, y};
}

static gboolean on_scroll(SlCanvas *self, double dx, double dy, GtkEventController *controller) {
  GdkModifierType modifiers = gtk_event_controller_get_current_event_state(controller);
  double step = gtk_event_controller_scroll_get_unit(GTK_EVENT_CONTROLLER_SCROLL(controller)) ==
                        GDK_SCROLL_UNIT_WHEEL
                    ? SCROLL_STEP
                    : 1;
  bool sideways = modifiers & GDK_SHIFT_MASK;
  if (modifiers & GDK_CONTROL_MASK)
    sl_viewport_zoom_about(&self->viewport, self->pointer,
                           self->viewport.zoom * pow(ZOOM_STEP, -dy * step / SCROLL_STEP));
  else
    sl_viewport_pan(&self->viewport, bounds_of(self), -step * (sideways ? dy : dx),
                    -step * (sideways ? dx : dy));
  redraw(self);
  return GDK_EVENT_STOP;
}

static void on_pinch_begin(SlCanvas *self) {
  self->zoom_before_pinch = self->viewport.zoom;
}

static void on_pinch(SlCanvas *self, double scale) {
  sl_viewport_zoom_about(&self->viewport, self->pointer, self->zoom_before_pinch * scale);
  redraw(self);
}

static gboolean on_key(SlCanvas *self, guint key, G_GNUC_UNUSED guint code,
                       GdkModifierType modifiers) {
  SlPoint direction = {(key == GDK_KEY_Right) - (key == GDK_KEY_Left),
                       (key == GDK_KEY_Down) - (key == GDK_KEY_Up)};
  SlTarget target = self->look.selected;
  if (key == GDK_KEY_Menu || (key == GDK_KEY_F10 && modifiers & GDK_SHIFT_MASK)) {
    self->pointer = target.kind ? sl_canvas_locate(self, target)
                                : (SlPoint){self->viewport.width / 2, self->viewport.height / 2};
    g_signal_emit(self, menu_signal, 0, &target);
  } else if (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter) {
    g_signal_emit(self, activated_signal, 0, &target);
  } else if (!self->scene || (direction.x == 0 && direction.y == 0) || modifiers & GDK_ALT_MASK) {
    return GDK_EVENT_PROPAGATE;
  } else if (modifiers & GDK_CONTROL_MASK) {
    sl_viewport_pan(&self->viewport, bounds_of(self), -SCROLL_STEP * direction.x,
                    -SCROLL_STEP * direction.y);
  } else {
    target = sl_scene_step(self->scene, target, direction, !(modifiers & GDK_SHIFT_MASK));
    g_signal_emit(self, picked_signal, 0, &target);
    sl_canvas_reveal(self, target);
  }
  redraw(self);
  return GDK_EVENT_STOP;
}

static void sl_canvas_dispose(GObject *object) {
  sl_canvas_set_scene(SL_CANVAS(object), NULL, NULL, false);
  for (GtkWidget *menu; (menu = gtk_widget_get_first_child(GTK_WIDGET(object)));)
    gtk_widget_unparent(menu);
  G_OBJECT_CLASS(sl_canvas_parent_class)->dispose(object);
}

static void sl_canvas_finalize(GObject *object) {
  g_ptr_array_unref(SL_CANVAS(object)->named);
  G_OBJECT_CLASS(sl_canvas_parent_class)->finalize(object);
}

static guint new_target_signal(const char *name) {
  return g_signal_new(name, SL_TYPE_CANVAS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                      G_TYPE_POINTER);
}

static void sl_canvas_class_init(SlCanvasClass *class) {
  G_OBJECT_CLASS(class)->dispose = sl_canvas_dispose;
  G_OBJECT_CLASS(class)->finalize = sl_canvas_finalize;
  GTK_WIDGET_CLASS(class)->snapshot = sl_canvas_snapshot;
  GTK_WIDGET_CLASS(class)->size_allocate = sl_canvas_size_allocate;
  gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "canvas");
  gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_GROUP);
  picked_signal = new_target_signal("picked");
  activated_signal = new_target_signal("activated");
  menu_signal = new_target_signal("menu-requested");
}

static void *listen(SlCanvas *self, void *controller, const char *signal, GCallback handler) {
  if (!gtk_event_controller_get_widget(controller))
    gtk_widget_add_controller(GTK_WIDGET(self), controller);
  g_signal_connect_swapped(controller, signal, handler, self);
  return controller;
}

static void sl_canvas_init(SlCanvas *self) {
  self->named = g_ptr_array_new_with_free_func((GDestroyNotify)gtk_widget_unparent);
  self->viewport =
      (SlViewport){.zoom = 1, .fits = true, .margins = {16, 16, 16, 16}, .most_fit = 1};
  gtk_widget_set_focusable(GTK_WIDGET(self), TRUE);
  gtk_widget_set_overflow(GTK_WIDGET(self), GTK_OVERFLOW_HIDDEN);
  gtk_gesture_single_set_button(
      listen(self, gtk_gesture_click_new(), "pressed", G_CALLBACK(on_pressed)), 0);
  GtkGestureSingle *drag =
      listen(self, gtk_gesture_drag_new(), "drag-begin", G_CALLBACK(on_drag_begin));
  gtk_gesture_single_set_button(drag, 0);
  listen(self, listen(self, drag, "drag-update", G_CALLBACK(on_drag_update)), "drag-end",
         G_CALLBACK(on_drag_end));
  listen(self, listen(self, gtk_gesture_zoom_new(), "begin", G_CALLBACK(on_pinch_begin)),
         "scale-changed", G_CALLBACK(on_pinch));
  listen(self, gtk_event_controller_motion_new(), "motion", G_CALLBACK(on_motion));
  listen(self, gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES), "scroll",
         G_CALLBACK(on_scroll));
  listen(self, gtk_event_controller_key_new(), "key-pressed", G_CALLBACK(on_key));
  g_signal_connect_object(adw_style_manager_get_default(), "notify",
                          G_CALLBACK(gtk_widget_queue_draw), self, G_CONNECT_SWAPPED);
}
