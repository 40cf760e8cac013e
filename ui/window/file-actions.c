/* Opening, saving and closing. */
#include "ui/panels/examples.h"
#include "ui/state/recent.h"
#include "ui/window/file-dialog.h"
#include "ui/window/window-private.h"

#include <glib/gi18n.h>

static SlDocument *document_of(SlWindow *self) {
  return sl_window_sight(self)->document;
}

static bool is_local(SlWindow *self, const char *path) {
  if (!path)
    sl_window_report(
        self, _("Not a Local File"),
        _("Strandloom reads and writes only files that have a path on this computer."));
  return path != NULL;
}

static void open_path(GtkWindow *window, const char *path, G_GNUC_UNUSED void *data) {
  SlWindow *self = SL_WINDOW(window);
  if (!is_local(self, path))
    return;
  for (const GList *other = gtk_application_get_windows(gtk_window_get_application(window)); other;
       other = other->next) {
    if (SL_IS_WINDOW(other->data) &&
        g_strcmp0(sl_document_get_path(document_of(other->data)), path) == 0) {
      gtk_window_present(other->data);
      return;
    }
  }
  g_autoptr(GError) error = NULL;
  g_autoptr(SlDocument) document = sl_document_open(path, &error);
  if (!document) {
    g_autofree char *name = g_filename_display_basename(path);
    g_autofree char *heading = g_strdup_printf(_("Could Not Open “%s”"), name);
    gtk_window_present(window);
    sl_window_report(self, heading, error->message);
    return;
  }
  sl_remember_file(path);
  sl_window_show_document(self, document);
}

void sl_window_open_file(SlWindow *self, GFile *file) {
  open_path(GTK_WINDOW(self), g_file_peek_path(file), NULL);
}

/* `closes`, if not NULL, asks for the window to close afterwards. */
static void save_to(GtkWindow *window, const char *path, void *closes) {
  SlWindow *self = SL_WINDOW(window);
  g_autoptr(GError) error = NULL;
  if (!is_local(self, path))
    return;
  bool is_own = g_strcmp0(path, sl_document_get_path(document_of(self))) == 0;
  if (!sl_document_save(document_of(self), is_own ? NULL : path, &error)) {
    g_autofree char *body = g_strdup_printf(
        _("%s\n\nThe file on disk is as it was, and your work is still open."), error->message);
    sl_window_report(self, _("Could Not Save"), body);
    return;
  }
  sl_remember_file(sl_document_get_path(document_of(self)));
  if (closes)
    gtk_window_destroy(window);
}

static void save_elsewhere(SlWindow *self, bool closes) {
  const char *name = sl_document_get_name(document_of(self));
  g_autofree char *suggestion = g_strconcat(name, strchr(name, '.') ? "" : ".scm", NULL);
  sl_choose_file(GTK_WINDOW(self), SL_CHOOSE_DESTINATION, suggestion,
                 sl_document_get_path(document_of(self)), save_to, closes ? g_malloc(1) : NULL);
}

static void save_in_place(SlWindow *self, bool closes) {
  SlDocument *document = document_of(self);
  if (!sl_document_get_path(document))
    save_elsewhere(self, closes);
  else if (sl_document_check_file(document))
    save_to(GTK_WINDOW(self), sl_document_get_path(document), closes ? self : NULL);
}

static void on_conflict_answered(SlWindow *self, const char *response) {
  if (!g_str_equal(response, "close"))
    sl_document_resolve(document_of(self), g_str_equal(response, "reload"));
}

void sl_window_ask_about_conflict(SlWindow *self) {
  AdwMessageDialog *dialog = sl_window_ask(
      self, _("The File Has Changed"),
      _("Another program changed the file while you had unsaved work. If you reload, Undo brings "
        "your text back. If you keep yours, saving will replace the other version."));
  adw_message_dialog_add_responses(dialog, "reload", _("_Reload"), "keep", _("_Keep Mine"), NULL);
  g_signal_connect_object(dialog, "response", G_CALLBACK(on_conflict_answered), self,
                          G_CONNECT_SWAPPED);
  gtk_window_present(GTK_WINDOW(dialog));
}

static void on_closing_answered(SlWindow *self, const char *response) {
  g_clear_weak_pointer(&self->question);
  if (g_str_equal(response, "save")) {
    save_in_place(self, true);
  } else if (g_str_equal(response, "discard")) {
    sl_document_abandon(document_of(self));
    gtk_window_destroy(GTK_WINDOW(self));
  }
}

gboolean sl_window_ask_about_closing(SlWindow *self) {
  if (!sl_document_is_modified(document_of(self)))
    return GDK_EVENT_PROPAGATE;
  g_autofree char *body =
      g_strdup_printf(_("“%s” has changes that will be lost unless you save them."),
                      sl_document_get_name(document_of(self)));
  AdwMessageDialog *dialog = sl_window_ask(self, _("Save Changes?"), body);
  adw_message_dialog_add_responses(dialog, "close", _("_Cancel"), "discard", _("_Discard"), "save",
                                   _("_Save"), NULL);
  adw_message_dialog_set_response_appearance(dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_response_appearance(dialog, "save", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response(dialog, "save");
  g_signal_connect_object(dialog, "response", G_CALLBACK(on_closing_answered), self,
                          G_CONNECT_SWAPPED);
  gtk_window_present(GTK_WINDOW(dialog));
  return GDK_EVENT_STOP;
}

SL_ACTION(new_document) {
  g_autoptr(SlDocument) document = sl_document_new(NULL, "");
  sl_window_show_document(data, document);
}

SL_ACTION(start_page) {
  if (sl_window_has_document(data))
    gtk_window_present(GTK_WINDOW(sl_window_new(gtk_window_get_application(data))));
}

SL_ACTION(choose_model) {
  sl_choose_file(data, SL_CHOOSE_MODEL, NULL, sl_document_get_path(document_of(data)), open_path,
                 NULL);
}

SL_ACTION(open_file) {
  g_autoptr(GFile) file = g_file_new_for_commandline_arg(g_variant_get_string(parameter, NULL));
  sl_window_open_file(data, file);
}

SL_ACTION(open_example) {
  const char *file = g_variant_get_string(parameter, NULL);
  g_autofree char *text = sl_example_text(file);
  g_autoptr(SlDocument) document = text ? sl_document_new(file, text) : NULL;
  if (document)
    sl_window_show_document(data, document);
}

SL_ACTION(save) {
  if (sl_window_has_document(data))
    save_in_place(data, false);
}

SL_ACTION(save_as) {
  if (sl_window_has_document(data))
    save_elsewhere(data, false);
}

static void on_folder_granted(GtkWindow *window, const char *folder, G_GNUC_UNUSED void *data) {
  SlWindow *self = SL_WINDOW(window);
  g_autofree char *name = g_path_get_basename(sl_document_get_path(document_of(self)));
  g_autofree char *path = folder ? g_build_filename(folder, name, NULL) : NULL;
  if (path && g_file_test(path, G_FILE_TEST_IS_REGULAR))
    sl_document_relocate(document_of(self), path);
  else
    sl_window_tell(self, _("Choose the folder that has this model in it."));
}

SL_ACTION(grant_folder) {
  if (sl_document_get_path(document_of(data)))
    sl_choose_file(data, SL_CHOOSE_FOLDER, NULL, NULL, on_folder_granted, NULL);
  else
    sl_window_tell(data, _("Save the model beside the file that it includes first."));
}

void sl_window_add_file_actions(SlWindow *self) {
  static const GActionEntry entries[] = {
      {.name = "new", new_document},
      {.name = "start-page", start_page},
      {.name = "open", choose_model},
      {.name = "open-file", open_file, "s"},
      {.name = "open-example", open_example, "s"},
      {.name = "save", save},
      {.name = "save-as", save_as},
      {.name = "grant-folder", grant_folder},
  };
  g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
}
