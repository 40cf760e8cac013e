#include "ui/panels/start-page.h"

#include "core/load/load.h"
#include "ui/canvas/canvas.h"
#include "ui/diagram/address.h"
#include "ui/panels/examples.h"
#include "ui/state/layout-job.h"
#include "ui/state/recent.h"
#include "ui/state/settings.h"
#include "ui/widgets.h"

#include <glib/gi18n.h>

struct _SlStartPage {
  AdwBin parent;
  GtkFlowBox *recent, *examples;
  GCancellable *thumbnails; /* NULL until the page is first seen */
};

G_DEFINE_FINAL_TYPE(SlStartPage, sl_start_page, ADW_TYPE_BIN)

static void add_card(GtkFlowBox *box, GtkWidget *button) {
  gtk_flow_box_insert(box, button, -1);
  gtk_widget_set_focusable(gtk_widget_get_parent(button), FALSE);
}

static void show_thumbnail(SlPicture *picture, G_GNUC_UNUSED SlScene *beside, void *canvas) {
  sl_canvas_set_scene(canvas, picture->scene, NULL, true);
  sl_picture_unref(picture);
}

static void add_example(SlStartPage *self, const SlExample *example) {
  GtkWidget *card = gtk_box_new(GTK_ORIENTATION_VERTICAL, 4);
  GtkWidget *canvas =
      sl_box_add(card, g_object_new(SL_TYPE_CANVAS, "width-request", 190, "height-request", 130,
                                    "can-target", FALSE, "can-focus", FALSE, NULL));
  sl_canvas_set_fitting(SL_CANVAS(canvas), (GtkBorder){8, 8, 8, 8}, 0, 1);
  sl_box_add(card, sl_styled(sl_paragraph(_(example->title)), "heading"));
  sl_box_add(card, sl_styled(sl_paragraph(_(example->sentence)), "caption"));
  GtkWidget *button = sl_styled(sl_styled(sl_action_button(_(example->title), "win.open-example",
                                                           g_variant_new_string(example->file)),
                                          "card"),
                                "example");
  gtk_button_set_child(GTK_BUTTON(button), card);
  add_card(self->examples, button);

  g_autofree char *text = sl_example_text(example->file);
  g_autoptr(SlSource) source = sl_source_new(example->file, text);
  g_autoptr(SlModel) model = sl_model_load(source, SL_DIALECT_AUTO);
  sl_lay_out_async(
      &(SlLayoutRequest){.subject = sl_subject_at(model, (SlAddress){SL_SUBJECT_PROTOCOL, 0, 0})},
      self->thumbnails, show_thumbnail, canvas);
}

/* A window that opens straight onto a file never needs any of this. */
static void on_shown(SlStartPage *self) {
  if (self->thumbnails)
    return;
  self->thumbnails = g_cancellable_new();
  for (const SlExample *example = sl_examples; example->file; example++)
    add_example(self, example);
  g_auto(GStrv) uris = sl_recent_files();
  for (guint i = 0; uris[i]; i++) {
    g_autofree char *name = sl_recent_file_name(uris[i]);
    add_card(self->recent, sl_action_button(name, "win.open-file", g_variant_new_string(uris[i])));
  }
  gtk_widget_set_visible(GTK_WIDGET(self->recent), uris[0] != NULL);
}

static void sl_start_page_dispose(GObject *object) {
  g_cancellable_cancel(SL_START_PAGE(object)->thumbnails);
  g_clear_object(&SL_START_PAGE(object)->thumbnails);
  G_OBJECT_CLASS(sl_start_page_parent_class)->dispose(object);
}

static void sl_start_page_class_init(SlStartPageClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = sl_start_page_dispose;
  gtk_widget_class_set_template_from_resource(widget_class,
                                              SL_RESOURCE_ROOT "/panels/start-page.ui");
  gtk_widget_class_bind_template_child(widget_class, SlStartPage, recent);
  gtk_widget_class_bind_template_child(widget_class, SlStartPage, examples);
}

static void sl_start_page_init(SlStartPage *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  g_signal_connect(self, "map", G_CALLBACK(on_shown), NULL);
}
