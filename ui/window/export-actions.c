/* Figures to files and to the clipboard. */
#include "ui/state/export-job.h"
#include "ui/window/file-dialog.h"
#include "ui/window/window-private.h"

#include <glib/gi18n.h>

#define COPIED_SCALE 2.0

static SlExportChoice read_choice(GVariant *parameter) {
  const char *figure, *extension;
  SlExportChoice choice = {0};
  g_variant_get(parameter, "(&s&sd)", &figure, &extension, &choice.scale);
  g_autofree char *name = g_strconcat("figure.", extension, NULL);
  choice.figure = MAX(sl_find_name(sl_figure_names, figure), 0);
  choice.scale = choice.scale > 0 ? MIN(choice.scale, SL_LARGEST_SCALE) : 1;
  if (choice.figure >= SL_FIGURE_SLIDES)
    choice.format = choice.figure == SL_FIGURE_SLIDES ? SL_FORMAT_PDF : SL_FORMAT_HTML;
  else if (!sl_format_of_path(name, &choice.format) || choice.format == SL_FORMAT_HTML)
    choice.format = SL_FORMAT_SVG;
  return choice;
}

static GBytes *finish(SlWindow *self, GAsyncResult *result) {
  g_autoptr(GError) error = NULL;
  GBytes *bytes = g_task_propagate_pointer(G_TASK(result), &error);
  g_application_release(g_application_get_default());
  /* The window may have been closed meanwhile. */
  if (!self->edit_actions)
    g_clear_pointer(&bytes, g_bytes_unref);
  else if (error)
    sl_window_report(self, _("Could Not Export"), error->message);
  return bytes;
}

static void on_saved(GObject *window, GAsyncResult *result, G_GNUC_UNUSED void *data) {
  g_autoptr(GBytes) bytes = finish(SL_WINDOW(window), result);
  if (bytes)
    sl_window_tell(SL_WINDOW(window), _("Exported."));
}

static void on_copied(GObject *window, GAsyncResult *result, void *data) {
  static const char *const types[SL_N_FORMATS] = {"image/svg+xml", "application/pdf",
                                                  "image/png",     "text/vnd.graphviz",
                                                  "text/x-tex",    "text/html"};
  SlFormat format = GPOINTER_TO_UINT(data);
  g_autoptr(GBytes) bytes = finish(SL_WINDOW(window), result);
  if (!bytes)
    return;
  bool is_text = format != SL_FORMAT_PNG && format != SL_FORMAT_PDF;
  g_autofree char *text =
      is_text ? g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes)) : NULL;
  GdkContentProvider *offers[] = {gdk_content_provider_new_for_bytes(types[format], bytes),
                                  text ? gdk_content_provider_new_typed(G_TYPE_STRING, text)
                                       : NULL};
  g_autoptr(GdkContentProvider) content = gdk_content_provider_new_union(offers, text ? 2 : 1);
  gdk_clipboard_set_content(gtk_widget_get_clipboard(GTK_WIDGET(window)), content);
  sl_window_tell(SL_WINDOW(window), _("Copied to the clipboard."));
}

static void start(SlWindow *self, SlExportChoice choice, const char *path) {
  g_application_hold(g_application_get_default());
  sl_export_in_thread(
      self->workbench, choice, path,
      g_task_new(self, NULL, path ? on_saved : on_copied, GUINT_TO_POINTER(choice.format)));
}

/* The name that the user gave has the last word on the format. */
static void on_destination(GtkWindow *window, const char *path, void *data) {
  SlExportChoice choice = *(const SlExportChoice *)data;
  SlFormat named;
  if (path && choice.figure < SL_FIGURE_SLIDES && sl_format_of_path(path, &named) &&
      named != SL_FORMAT_HTML)
    choice.format = named;
  if (path)
    start(SL_WINDOW(window), choice, path);
  else
    sl_window_tell(SL_WINDOW(window), _("Choose a folder on this computer."));
}

SL_ACTION(export_file) {
  SlExportChoice choice = read_choice(parameter);
  SlDocument *document = sl_window_sight(data)->document;
  g_autofree char *stem =
      g_strndup(sl_document_get_name(document), strcspn(sl_document_get_name(document), "."));
  g_autofree char *name = g_strdup_printf("%s-%s.%s", stem, sl_figure_names[choice.figure],
                                          sl_format_extension(choice.format));
  sl_choose_file(data, SL_CHOOSE_DESTINATION, name, sl_document_get_path(document), on_destination,
                 g_memdup2(&choice, sizeof choice));
}

SL_ACTION(export_clipboard) {
  start(data, read_choice(parameter), NULL);
}

SL_ACTION(copy_image) {
  if (sl_window_sight(data)->picture)
    start(data, (SlExportChoice){SL_FIGURE_DIAGRAM, SL_FORMAT_PNG, COPIED_SCALE}, NULL);
}

SL_ACTION(choose_export) {
  if (sl_window_has_document(data))
    gtk_menu_button_popup(GTK_MENU_BUTTON(gtk_widget_get_parent(SL_WINDOW(data)->export_popover)));
}

void sl_window_add_export_actions(SlWindow *self) {
  static const GActionEntry entries[] = {{.name = "export", choose_export},
                                         {.name = "export-file", export_file, "(ssd)"},
                                         {.name = "export-clipboard", export_clipboard, "(ssd)"},
                                         {.name = "copy-image", copy_image}};
  g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
}
