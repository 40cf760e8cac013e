#include "ui/panels/start-page.h"

#include "core/load/load.h"
#include "ui/canvas/canvas.h"
#include "ui/diagram/address.h"
#include "ui/panels/examples.h"
#include "ui/state/layout-job.h"
#include "ui/state/settings.h"
#include "ui/widgets.h"

#include <glib/gi18n.h>

#define MOST_RECENT 8

struct _SlStartPage {
  AdwBin parent;
  GtkFlowBox *recent, *examples;
  GCancellable *thumbnails; /* NULL until the page is first seen */
};

G_DEFINE_FINAL_TYPE(SlStartPage, sl_start_page, ADW_TYPE_BIN)

static GStrv recent_files(void) {
  g_auto(GStrv) uris = g_settings_get_strv(sl_settings(), "recent-files");
  g_autoptr(GStrvBuilder) paths = g_strv_builder_new();
  for (guint i = 0; uris[i]; i++) {
    g_autofree char *path = g_filename_from_uri(uris[i], NULL, NULL);
    if (path && g_file_test(path, G_FILE_TEST_IS_REGULAR))
      g_strv_builder_add(paths, uris[i]);
  }
  return g_strv_builder_end(paths);
}

void sl_remember_file(const char *path) {
  g_auto(GStrv) old = recent_files();
  g_autofree char *uri = g_filename_to_uri(path, NULL, NULL);
  const char *uris[MOST_RECENT + 1] = {uri};
  for (guint i = 0, count = 1; uri && old[i] && count < MOST_RECENT; i++)
    if (!g_str_equal(old[i], uri))
      uris[count++] = old[i];
  g_settings_set_strv(sl_settings(), "recent-files", uris);
}

static char *name_of(const char *uri) {
  g_autofree char *path = g_filename_from_uri(uri, NULL, NULL);
  return g_filename_display_basename(path);
}

GMenu *sl_recent_menu(void) {
  GMenu *menu = g_menu_new();
  g_auto(GStrv) uris = recent_files();
  for (guint i = 0; uris[i]; i++) {
    g_autofree char *name = name_of(uris[i]);
    sl_menu_add(menu, name, "win.open-file", g_variant_new_string(uris[i]));
  }
  return menu;
}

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
  g_auto(GStrv) uris = recent_files();
  for (guint i = 0; uris[i]; i++) {
    g_autofree char *name = name_of(uris[i]);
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
