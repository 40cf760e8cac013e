#include "app/gui/application.h"

#include "ui/state/settings.h"
#include "ui/widgets.h"
#include "ui/window/window.h"

#include <glib/gi18n.h>

SL_ACTION(about) {
  GtkWindow *parent = gtk_application_get_active_window(data);
  GtkWidget *window =
      g_object_new(ADW_TYPE_ABOUT_WINDOW, "transient-for", parent, "application-name", "Strandloom",
                   "application-icon", SL_APPLICATION_ID, "version", SL_VERSION, "license-type",
                   GTK_LICENSE_MIT_X11, "comments",
                   _("Draws, analyzes and explains cryptographic protocols with state.\n\nThe "
                     "model of state is that of Guttman, Liskov, Ramsdell and Rowe, “Formal "
                     "Support for Standardizing Protocols with State”. The language and the method "
                     "of search are those of MITRE’s CPSA. Strandloom is not a product of MITRE."),
                   NULL);
  gtk_window_present(GTK_WINDOW(window));
}

/* Each window asks about its own unsaved work. */
SL_ACTION(quit) {
  g_autoptr(GList) windows = g_list_copy(gtk_application_get_windows(data));
  for (const GList *window = windows; window; window = window->next)
    gtk_window_close(window->data);
}

static void apply_color_scheme(GSettings *settings) {
  g_autofree char *scheme = g_settings_get_string(settings, "color-scheme");
  adw_style_manager_set_color_scheme(adw_style_manager_get_default(),
                                     g_str_equal(scheme, "dark")    ? ADW_COLOR_SCHEME_FORCE_DARK
                                     : g_str_equal(scheme, "light") ? ADW_COLOR_SCHEME_FORCE_LIGHT
                                                                    : ADW_COLOR_SCHEME_DEFAULT);
}

static void on_startup(GApplication *application) {
  static const GActionEntry entries[] = {{.name = "about", about}, {.name = "quit", quit}};
  gtk_source_init();
  g_action_map_add_action_entries(G_ACTION_MAP(application), entries, G_N_ELEMENTS(entries),
                                  application);
  static const char *const preferences[] = {"analyze-after-edits", "color-scheme"};
  for (guint i = 0; i < G_N_ELEMENTS(preferences); i++) {
    g_autoptr(GAction) preference = g_settings_create_action(sl_settings(), preferences[i]);
    g_action_map_add_action(G_ACTION_MAP(application), preference);
  }
  g_signal_connect(sl_settings(), "changed::color-scheme", G_CALLBACK(apply_color_scheme), NULL);
  apply_color_scheme(sl_settings());
}

/* Returns the last window that it opened, or NULL. */
static SlWindow *recover_drafts(GtkApplication *application) {
  SlWindow *window = NULL;
  for (SlDocument *document; (document = sl_document_recover()); g_object_unref(document)) {
    window = sl_window_show_document(sl_window_new(application), document);
    sl_window_tell(window, _("This unsaved work was recovered."));
  }
  return window;
}

static void on_activate(GtkApplication *application) {
  if (!recover_drafts(application))
    gtk_window_present(GTK_WINDOW(sl_window_new(application)));
}

static void on_open(GtkApplication *application, GFile **files, int n_files) {
  recover_drafts(application);
  GtkWindow *window = gtk_application_get_active_window(application);
  for (int i = 0; i < n_files; i++) {
    window = window ? window : GTK_WINDOW(sl_window_new(application));
    sl_window_open_file(SL_WINDOW(window), files[i]);
  }
}

static int on_options(G_GNUC_UNUSED GApplication *application, GVariantDict *options) {
  if (!g_variant_dict_contains(options, "version"))
    return -1;
  g_print("strandloom %s\n", SL_VERSION);
  return 0;
}

AdwApplication *sl_application_new(void) {
  AdwApplication *application = adw_application_new(SL_APPLICATION_ID, G_APPLICATION_HANDLES_OPEN);
  g_application_set_option_context_parameter_string(G_APPLICATION(application), _("[FILE…]"));
  g_application_add_main_option(G_APPLICATION(application), "version", 0, 0, G_OPTION_ARG_NONE,
                                _("Print the version"), NULL);
  g_signal_connect(application, "handle-local-options", G_CALLBACK(on_options), NULL);
  g_signal_connect(application, "startup", G_CALLBACK(on_startup), NULL);
  g_signal_connect(application, "activate", G_CALLBACK(on_activate), NULL);
  g_signal_connect(application, "open", G_CALLBACK(on_open), NULL);
  return application;
}
