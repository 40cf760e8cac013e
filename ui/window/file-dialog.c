#include "ui/window/file-dialog.h"

#include <glib/gi18n.h>

/* GtkFileDialog, which replaces this, is not in GTK 4.8. */
G_GNUC_BEGIN_IGNORE_DEPRECATIONS

typedef struct {
  SlChosenFunc chosen;
  void *data;
} Request;

static void on_response(GtkNativeDialog *dialog, int response, Request *request) {
  g_autoptr(GFile) file =
      response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file(GTK_FILE_CHOOSER(dialog)) : NULL;
  GtkWindow *window = gtk_native_dialog_get_transient_for(dialog);
  if (file && window)
    request->chosen(window, g_file_peek_path(file), request->data);
  g_free(request->data);
  g_free(request);
  g_object_unref(dialog);
}

static void add_filter(GtkFileChooser *chooser, const char *name, const char *const *patterns) {
  g_autoptr(GtkFileFilter) filter = gtk_file_filter_new();
  gtk_file_filter_set_name(filter, name);
  for (; *patterns; patterns++)
    gtk_file_filter_add_pattern(filter, *patterns);
  gtk_file_chooser_add_filter(chooser, filter);
}

void sl_choose_file(GtkWindow *window, SlChoice choice, const char *name, const char *near,
                    SlChosenFunc chosen, void *data) {
  static const GtkFileChooserAction actions[] = {GTK_FILE_CHOOSER_ACTION_OPEN,
                                                 GTK_FILE_CHOOSER_ACTION_SAVE,
                                                 GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER};
  static const char *const titles[] = {N_("Open a Model"), N_("Save"),
                                       N_("Choose the Model’s Folder")};
  GtkFileChooserNative *dialog =
      gtk_file_chooser_native_new(_(titles[choice]), window, actions[choice], NULL, NULL);
  GtkFileChooser *chooser = GTK_FILE_CHOOSER(dialog);
  if (choice == SL_CHOOSE_MODEL) {
    add_filter(
        chooser, _("CPSA models and output"),
        (const char *[]){"*.scm", "*.lisp", "*.lsp", "*.sch", "*.cpsa", "*.txt", "*.tst", NULL});
    add_filter(chooser, _("All files"), (const char *[]){"*", NULL});
  }
  if (near) {
    g_autofree char *path = g_path_get_dirname(near);
    g_autoptr(GFile) folder = g_file_new_for_path(path);
    gtk_file_chooser_set_current_folder(chooser, folder, NULL);
  }
  if (name)
    gtk_file_chooser_set_current_name(chooser, name);
  gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(dialog), TRUE);
  g_signal_connect(dialog, "response", G_CALLBACK(on_response),
                   g_memdup2(&(Request){chosen, data}, sizeof(Request)));
  gtk_native_dialog_show(GTK_NATIVE_DIALOG(dialog));
}

G_GNUC_END_IGNORE_DEPRECATIONS
