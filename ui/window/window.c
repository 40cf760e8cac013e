#include "ui/panels/start-page.h"
#include "ui/state/recent.h"
#include "ui/state/settings.h"
#include "ui/window/export-popover.h"
#include "ui/window/keys.h"
#include "ui/window/window-private.h"

#include <glib/gi18n.h>

#define NARROW_WIDTH 1000
#define WIDE_WIDTH 1700

G_DEFINE_FINAL_TYPE(SlWindow, sl_window, ADW_TYPE_APPLICATION_WINDOW)

SlWindow *sl_window_new(GtkApplication *application) {
  return g_object_new(SL_TYPE_WINDOW, "application", application, NULL);
}

bool sl_window_has_document(SlWindow *self) {
  return gtk_widget_get_visible(self->panes);
}

void sl_window_tell(SlWindow *self, const char *sentence) {
  if (self->toast)
    adw_toast_dismiss(self->toast);
  AdwToast *toast = adw_toast_new("");
  GtkWidget *label = sl_paragraph(sentence);
  gtk_label_set_max_width_chars(GTK_LABEL(label), 70);
  gtk_widget_set_name(label, "notice");
  adw_toast_set_custom_title(toast, label);
  g_set_weak_pointer(&self->toast, toast);
  adw_toast_overlay_add_toast(self->toasts, toast);
}

AdwMessageDialog *sl_window_ask(SlWindow *self, const char *heading, const char *body) {
  if (self->question)
    gtk_window_close(self->question);
  GtkWindow *dialog = GTK_WINDOW(adw_message_dialog_new(GTK_WINDOW(self), heading, body));
  g_set_weak_pointer(&self->question, dialog);
  return ADW_MESSAGE_DIALOG(dialog);
}

void sl_window_report(SlWindow *self, const char *heading, const char *body) {
  AdwMessageDialog *dialog = sl_window_ask(self, heading, body);
  adw_message_dialog_add_response(dialog, "close", _("_Close"));
  gtk_window_present(GTK_WINDOW(dialog));
}

static void update_title(SlWindow *self) {
  SlDocument *document = sl_window_sight(self)->document;
  bool has_document = sl_window_has_document(self);
  g_autofree char *name = has_document ? g_strconcat(sl_document_is_modified(document) ? "• " : "",
                                                     sl_document_get_name(document), NULL)
                                       : g_strdup("Strandloom");
  g_autofree char *title = g_strconcat(name, has_document ? " – Strandloom" : "", NULL);
  gtk_window_set_title(GTK_WINDOW(self), title);
  adw_window_title_set_title(self->title, name);
  SlDialect dialect = sl_workbench_model(self->workbench)->dialect;
  adw_window_title_set_subtitle(
      self->title, !has_document || !sl_workbench_model(self->workbench)->protocols->len ? ""
                   : dialect == SL_DIALECT_CPSA3 ? _("Read as CPSA 3")
                                                 : _("Read as CPSA 4"));
}

static void list_recent_files(GMenu *menu) {
  g_menu_remove_all(menu);
  g_auto(GStrv) uris = sl_recent_files();
  for (guint i = 0; uris[i]; i++) {
    g_autofree char *name = sl_recent_file_name(uris[i]);
    sl_menu_add(menu, name, "win.open-file", g_variant_new_string(uris[i]));
  }
}

/* All windows share one set. */
static void add_menus(SlWindow *self) {
  static GtkBuilder *menus;
  if (!menus) {
    menus = gtk_builder_new_from_resource(SL_RESOURCE_ROOT "/window/menus.ui");
    GMenu *recent = G_MENU(gtk_builder_get_object(menus, "recent_menu"));
    g_signal_connect_swapped(sl_settings(), "changed::recent-files", G_CALLBACK(list_recent_files),
                             recent);
    list_recent_files(recent);
  }
  sl_give_menu(self->axioms, G_MENU(g_object_ref(gtk_builder_get_object(menus, "analysis_menu"))));
  sl_give_menu(self->view_menu, G_MENU(g_object_ref(gtk_builder_get_object(menus, "view_menu"))));
  sl_give_menu(self->main_menu, G_MENU(g_object_ref(gtk_builder_get_object(menus, "main_menu"))));
}

/* Closes a pane while its room is needed, and opens it again afterwards. */
static void lend_room(GtkWidget *pane, bool *is_lent, bool is_needed) {
  if (is_needed == *is_lent || (is_needed && !gtk_widget_get_visible(pane)))
    return;
  *is_lent = is_needed;
  gtk_widget_set_visible(pane, !is_needed);
}

static void on_changed(SlWindow *self, guint changes) {
  if (changes & SL_CHANGED_MODEL)
    update_title(self);
  if (!(changes & SL_CHANGED_ADDRESS))
    return;
  /* Two diagrams side by side need the sidebar's room. */
  bool needs_room = sl_window_sight(self)->mode == SL_MODE_WHY_NOT &&
                    gtk_widget_get_width(GTK_WIDGET(self)) < WIDE_WIDTH;
  lend_room(GTK_WIDGET(self->sidebar), &self->has_borrowed_sidebar, needs_room);
}

SlWindow *sl_window_show_document(SlWindow *self, SlDocument *document) {
  SlDocument *old = sl_window_sight(self)->document;
  if (sl_document_is_modified(old) || sl_document_get_path(old))
    self = sl_window_new(gtk_window_get_application(GTK_WINDOW(self)));
  gtk_widget_insert_action_group(GTK_WIDGET(self), "edit", G_ACTION_GROUP(self->edit_actions));
  gtk_widget_set_visible(self->panes, TRUE);
  gtk_stack_set_visible_child(self->pages, self->panes);
  sl_workbench_set_document(self->workbench, document);
  g_signal_connect_object(document, "status", G_CALLBACK(update_title), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(document, "conflict", G_CALLBACK(sl_window_ask_about_conflict), self,
                          G_CONNECT_SWAPPED);
  /* With nothing to draw, the text and its error are all there is to see. */
  if (!sl_document_get_latest(document)->syntax)
    gtk_widget_set_visible(GTK_WIDGET(self->source), TRUE);
  gtk_widget_grab_focus(GTK_WIDGET(sl_stage_get_canvas(self->stage)));
  gtk_window_present(GTK_WINDOW(self));
  return self;
}

static gboolean on_drop(SlWindow *self, const GValue *value) {
  for (const GSList *files = g_value_get_boxed(value); files; files = files->next)
    sl_window_open_file(self, files->data);
  return TRUE;
}

/* A small window has no room for four panes. */
static void on_source_toggled(SlWindow *self) {
  int room = gtk_widget_get_width(self->source_paned);
  bool is_open = gtk_widget_get_visible(GTK_WIDGET(self->source));
  if (!room)
    return;
  int inspector_width = gtk_widget_get_width(GTK_WIDGET(self->inspector));
  lend_room(GTK_WIDGET(self->inspector), &self->has_borrowed_inspector,
            is_open && room < NARROW_WIDTH);
  room += self->has_borrowed_inspector ? inspector_width : 0;
  gtk_paned_set_position(GTK_PANED(self->source_paned), room * 55 / 100);
}

static void restore_state(SlWindow *self) {
  GSettings *settings = sl_settings();
  static const char *const kept[][2] = {{"window-width", "default-width"},
                                        {"window-height", "default-height"},
                                        {"window-maximized", "maximized"}};
  for (guint i = 0; i < G_N_ELEMENTS(kept); i++)
    g_settings_bind(settings, kept[i][0], self, kept[i][1],
                    G_SETTINGS_BIND_GET | G_SETTINGS_BIND_GET_NO_CHANGES | G_SETTINGS_BIND_SET);
  g_settings_bind(settings, "show-source", self->source, "visible",
                  G_SETTINGS_BIND_GET | G_SETTINGS_BIND_GET_NO_CHANGES | G_SETTINGS_BIND_SET);
  if (g_settings_get_int(settings, "window-width") < NARROW_WIDTH)
    gtk_paned_set_position(GTK_PANED(self->panes), 0);
  gtk_paned_set_position(GTK_PANED(self->source_paned),
                         g_settings_get_int(settings, "window-width") / 3);
  g_signal_connect_object(self->source, "notify::visible", G_CALLBACK(on_source_toggled), self,
                          G_CONNECT_SWAPPED);
}

static void sl_window_dispose(GObject *object) {
  SlWindow *self = SL_WINDOW(object);
  g_clear_weak_pointer(&self->toast);
  g_clear_weak_pointer(&self->question);
  if (self->edit_actions) {
    gtk_widget_insert_action_group(GTK_WIDGET(self), "edit", NULL);
    g_clear_object(&self->edit_actions);
    sl_workbench_close(self->workbench);
  }
  G_OBJECT_CLASS(sl_window_parent_class)->dispose(object);
}

static void sl_window_finalize(GObject *object) {
  g_object_unref(SL_WINDOW(object)->workbench);
  G_OBJECT_CLASS(sl_window_parent_class)->finalize(object);
}

static void sl_window_class_init(SlWindowClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = sl_window_dispose;
  G_OBJECT_CLASS(class)->finalize = sl_window_finalize;
  const GType panels[] = {SL_TYPE_START_PAGE,  SL_TYPE_SIDEBAR,       SL_TYPE_BANNER,
                          SL_TYPE_STAGE,       SL_TYPE_PLAYBACK,      SL_TYPE_INSPECTOR,
                          SL_TYPE_SOURCE_PANE, SL_TYPE_EXPORT_POPOVER};
  for (guint i = 0; i < G_N_ELEMENTS(panels); i++)
    g_type_ensure(panels[i]);
  gtk_widget_class_set_template_from_resource(widget_class, SL_RESOURCE_ROOT "/window/window.ui");
  gtk_widget_class_bind_template_child(widget_class, SlWindow, title);
  gtk_widget_class_bind_template_child(widget_class, SlWindow, toasts);
  gtk_widget_class_bind_template_child(widget_class, SlWindow, pages);
  gtk_widget_class_bind_template_child(widget_class, SlWindow, sidebar);
  gtk_widget_class_bind_template_child(widget_class, SlWindow, banner);
  gtk_widget_class_bind_template_child(widget_class, SlWindow, stage);
  gtk_widget_class_bind_template_child(widget_class, SlWindow, playback);
  gtk_widget_class_bind_template_child(widget_class, SlWindow, inspector);
  gtk_widget_class_bind_template_child(widget_class, SlWindow, source);
  gtk_widget_class_bind_template_child(widget_class, SlWindow, panes);
  gtk_widget_class_bind_template_child(widget_class, SlWindow, source_paned);
  gtk_widget_class_bind_template_child(widget_class, SlWindow, analyze);
  gtk_widget_class_bind_template_child(widget_class, SlWindow, spinner);
  gtk_widget_class_bind_template_child(widget_class, SlWindow, analyze_label);
  gtk_widget_class_bind_template_child(widget_class, SlWindow, axioms);
  gtk_widget_class_bind_template_child(widget_class, SlWindow, export_popover);
  gtk_widget_class_bind_template_child(widget_class, SlWindow, view_menu);
  gtk_widget_class_bind_template_child(widget_class, SlWindow, main_menu);
  gtk_widget_class_bind_template_callback(widget_class, sl_window_ask_about_closing);
  sl_bind_window_keys(widget_class);
}

static void sl_window_init(SlWindow *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  self->workbench = sl_workbench_new();
  self->edit_actions = g_simple_action_group_new();
  sl_stage_attach(self->stage, self->workbench, G_ACTION_MAP(self->edit_actions));
  sl_sidebar_attach(self->sidebar, self->workbench);
  sl_banner_attach(self->banner, self->workbench);
  sl_playback_attach(self->playback, self->workbench);
  sl_inspector_attach(self->inspector, self->workbench);
  sl_source_pane_attach(self->source, self->workbench);
  sl_export_popover_attach(SL_EXPORT_POPOVER(self->export_popover), self->workbench);
  sl_window_add_file_actions(self);
  sl_window_add_analysis_actions(self);
  sl_window_add_view_actions(self);
  sl_window_add_source_actions(self);
  sl_window_add_export_actions(self);
  sl_workbench_watch(self->workbench, G_CALLBACK(on_changed), self);
  g_signal_connect_object(self->workbench, "notice", G_CALLBACK(sl_window_tell), self,
                          G_CONNECT_SWAPPED);

  GtkDropTarget *drop = gtk_drop_target_new(GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);
  gtk_event_controller_set_propagation_phase(GTK_EVENT_CONTROLLER(drop), GTK_PHASE_CAPTURE);
  g_signal_connect_swapped(drop, "drop", G_CALLBACK(on_drop), self);
  gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(drop));
  add_menus(self);
  restore_state(self);
  update_title(self);
}
