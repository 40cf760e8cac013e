#include "ui/window/presenter.h"

#include "ui/canvas/canvas.h"
#include "ui/diagram/slide.h"
#include "ui/state/layout-job.h"

#include <glib/gi18n.h>

struct _SlPresenter {
  GtkWindow parent;
  /* Owned. */
  SlPicture *picture; /* NULL until it is laid out */
  SlPainter *painter;
  GCancellable *layout;

  guint step;
};

G_DEFINE_FINAL_TYPE(SlPresenter, sl_presenter, GTK_TYPE_WINDOW)

static void paint(G_GNUC_UNUSED GtkDrawingArea *area, cairo_t *cr, int width, int height,
                  void *data) {
  SlPresenter *self = data;
  sl_set_source_color(cr, sl_current_palette()->inks[SL_INK_PAPER]);
  cairo_paint(cr);
  if (self->picture)
    sl_paint_slide(cr, width, height, self->picture, self->painter, sl_current_palette(),
                   self->step);
}

static void go_to(SlPresenter *self, int step) {
  self->step = (guint)CLAMP(step, 0, self->picture ? (int)sl_story_length(self->picture) : 0);
  GtkWidget *area = gtk_window_get_child(GTK_WINDOW(self));
  g_auto(SlArena) arena = {0};
  g_autofree char *caption = sl_text_to_plain(
      self->step ? sl_story_caption(self->picture, self->step, &arena) : (SlText){0});
  gtk_accessible_update_property(GTK_ACCESSIBLE(area), GTK_ACCESSIBLE_PROPERTY_LABEL, caption, -1);
  gtk_widget_queue_draw(area);
}

static gboolean on_key(SlPresenter *self, guint key) {
  if (key == GDK_KEY_Escape || key == GDK_KEY_F5 || key == GDK_KEY_q)
    gtk_window_destroy(GTK_WINDOW(self));
  else if (key == GDK_KEY_Right || key == GDK_KEY_Down || key == GDK_KEY_space ||
           key == GDK_KEY_Page_Down)
    go_to(self, (int)self->step + 1);
  else if (key == GDK_KEY_Left || key == GDK_KEY_Up || key == GDK_KEY_BackSpace ||
           key == GDK_KEY_Page_Up)
    go_to(self, (int)self->step - 1);
  else if (key == GDK_KEY_Home || key == GDK_KEY_End)
    go_to(self, key == GDK_KEY_End ? G_MAXINT : 0);
  else
    return GDK_EVENT_PROPAGATE;
  return GDK_EVENT_STOP;
}

static void on_click(SlPresenter *self) {
  go_to(self, (int)self->step + 1);
}

static void on_laid_out(SlPicture *picture, G_GNUC_UNUSED SlScene *beside, void *data) {
  SlPresenter *self = data;
  self->picture = picture;
  self->painter = sl_painter_new(picture->scene);
  go_to(self, 0);
}

SlPresenter *sl_presenter_new(GtkWindow *parent, const SlPicture *picture) {
  SlPresenter *self =
      g_object_new(SL_TYPE_PRESENTER, "title", _("Presentation"), "transient-for", parent,
                   "destroy-with-parent", TRUE, "decorated", FALSE, "fullscreened", TRUE,
                   "default-width", gtk_widget_get_width(GTK_WIDGET(parent)), "default-height",
                   gtk_widget_get_height(GTK_WIDGET(parent)), NULL);
  SlLayoutRequest request = {
      .subject = picture->exhibit->subject, .view = picture->view, .exhibit = picture->exhibit};
  request.view.whole_run = true;
  sl_lay_out_async(&request, self->layout, on_laid_out, self);
  return self;
}

guint sl_presenter_get_step(SlPresenter *self) {
  return self->step;
}

static void sl_presenter_dispose(GObject *object) {
  SlPresenter *self = SL_PRESENTER(object);
  g_cancellable_cancel(self->layout);
  g_clear_object(&self->layout);
  g_clear_pointer(&self->painter, sl_painter_free);
  g_clear_pointer(&self->picture, sl_picture_unref);
  G_OBJECT_CLASS(sl_presenter_parent_class)->dispose(object);
}

static void sl_presenter_class_init(SlPresenterClass *class) {
  G_OBJECT_CLASS(class)->dispose = sl_presenter_dispose;
}

static void sl_presenter_init(SlPresenter *self) {
  self->layout = g_cancellable_new();
  GtkWidget *area = gtk_drawing_area_new();
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(area), paint, self, NULL);
  gtk_window_set_child(GTK_WINDOW(self), area);
  GtkEventController *keys = gtk_event_controller_key_new(),
                     *clicks = GTK_EVENT_CONTROLLER(gtk_gesture_click_new());
  g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
  g_signal_connect_swapped(clicks, "released", G_CALLBACK(on_click), self);
  gtk_widget_add_controller(GTK_WIDGET(self), keys);
  gtk_widget_add_controller(area, clicks);
}
