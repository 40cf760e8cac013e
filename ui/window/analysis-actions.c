/* Starting and stopping searches, their settings, and the two ways of looking into one. */
#include "core/edit/herald.h"
#include "ui/window/window-private.h"

#include <glib/gi18n.h>

static SlInquiry *inquiry_of(SlWindow *self) {
  return sl_window_sight(self)->inquiry;
}

SL_ACTION(analyze) {
  SlWindow *self = data;
  sl_document_reload_model(sl_window_sight(self)->document);
  sl_workbench_analyze(self->workbench, true);
  if (!sl_workbench_model(self->workbench)->problems->len && sl_window_has_document(self))
    sl_window_tell(self,
                   _("There is no question yet. Choose a role and ask one in the inspector."));
}

SL_ACTION(stop) {
  sl_inquiry_stop(inquiry_of(data));
}

SL_ACTION(analyze_or_stop) {
  (sl_inquiry_is_running(inquiry_of(data)) ? stop : analyze)(action, parameter, data);
}

SL_ACTION(choose_axioms) {
  SlAxioms axioms;
  if (sl_axioms_parse(g_variant_get_string(parameter, NULL), &axioms))
    sl_inquiry_set_axioms(inquiry_of(data), axioms);
}

SL_ACTION(choose_dialect) {
  SlDialect dialect;
  if (sl_dialect_parse(g_variant_get_string(parameter, NULL), &dialect))
    sl_document_set_dialect(sl_window_sight(data)->document, dialect);
}

SL_ACTION(choose_mode) {
  SlMode mode =
      g_str_equal(g_action_get_name(G_ACTION(action)), "tree") ? SL_MODE_TREE : SL_MODE_WHY_NOT;
  sl_workbench_set_mode(SL_WINDOW(data)->workbench,
                        g_variant_get_boolean(parameter) ? mode : SL_MODE_DIAGRAM);
}

SL_ACTION(next_attempt) {
  SlWindow *self = data;
  SlAnalysis *analyses[SL_AXIOMS_BOTH + 1];
  g_autoptr(GArray) attempts = sl_workbench_list_attempts(self->workbench, analyses);
  if (attempts && attempts->len)
    sl_workbench_show_attempt(self->workbench,
                              (sl_window_sight(self)->attempt +
                               (g_variant_get_int32(parameter) < 0 ? attempts->len - 1 : 1)) %
                                  attempts->len);
}

static void on_limits_chosen(SlWindow *self, G_GNUC_UNUSED const char *response,
                             AdwMessageDialog *dialog) {
  SlEditor editor;
  if (!sl_workbench_begin_edit(self->workbench, &editor))
    return;
  for (GtkWidget *child = gtk_widget_get_first_child(adw_message_dialog_get_extra_child(dialog));
       child; child = gtk_widget_get_next_sibling(child)) {
    if (GTK_IS_SPIN_BUTTON(child)) {
      gtk_spin_button_update(GTK_SPIN_BUTTON(child));
      g_autofree char *value =
          g_strdup_printf("%d", gtk_spin_button_get_value_as_int(GTK_SPIN_BUTTON(child)));
      sl_edit_set_herald_option(&editor, gtk_widget_get_name(child), value);
    }
  }
  sl_workbench_finish_edit(self->workbench, &editor);
}

static void add_limit(GtkWidget *box, const char *words, const char *option, guint value,
                      guint most) {
  sl_box_add(box, sl_paragraph(words));
  GtkWidget *spin = sl_box_add(box, gtk_spin_button_new_with_range(1, MAX(most, value), 1));
  gtk_spin_button_set_value(GTK_SPIN_BUTTON(spin), value);
  sl_set_accessible_name(spin, words);
  gtk_widget_set_name(spin, option);
}

SL_ACTION(choose_limits) {
  SlWindow *self = data;
  SlSettings settings = sl_workbench_model(self->workbench)->settings;
  AdwMessageDialog *dialog = sl_window_ask(
      self, _("Search Limits"),
      _("A search that reaches one is inconclusive. They are kept in the file’s herald."));
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 6);
  add_limit(box, _("Strands in a skeleton"), "bound", settings.bound, 200);
  add_limit(box, _("Skeletons in a search"), "limit", settings.limit, 100000000);
  adw_message_dialog_set_extra_child(dialog, box);
  adw_message_dialog_add_responses(dialog, "close", _("_Cancel"), "set", _("_Set"), NULL);
  g_signal_connect_object(dialog, "response::set", G_CALLBACK(on_limits_chosen), self,
                          G_CONNECT_SWAPPED);
  gtk_window_present(GTK_WINDOW(dialog));
}

static void on_changed(SlWindow *self, guint changes) {
  static const char *const in_force[] = {N_("No axioms"), N_("No split only"), N_("Ordering only"),
                                         N_("Both axioms")};
  if (!(changes & (SL_CHANGED_RESULTS | SL_CHANGED_ADDRESS)))
    return;
  const SlSight *sight = sl_window_sight(self);
  bool is_running = sl_inquiry_is_running(sight->inquiry);
  SlAxioms axioms = sl_inquiry_get_axioms(sight->inquiry);
  g_autofree char *progress =
      is_running
          ? g_strdup_printf(_("%u skeletons explored"), sl_inquiry_count_explored(sight->inquiry))
          : NULL;
  g_object_set(self->spinner, "spinning", is_running, "visible", is_running, NULL);
  gtk_label_set_text(GTK_LABEL(self->analyze_label), is_running ? _("Stop") : _("Analyze"));
  gtk_accessible_update_property(GTK_ACCESSIBLE(self->analyze), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                 progress ? progress : "", -1);
  if (g_strcmp0(gtk_menu_button_get_label(GTK_MENU_BUTTON(self->axioms)), _(in_force[axioms])))
    gtk_menu_button_set_label(GTK_MENU_BUTTON(self->axioms), _(in_force[axioms]));
  sl_action_set_state(self, "axioms", g_variant_new_string(sl_axioms_name(axioms)));
  sl_action_set_state(
      self, "dialect",
      g_variant_new_string(sl_dialect_name(sl_document_get_dialect(sight->document))));
  sl_action_set_state(self, "tree", g_variant_new_boolean(sight->mode == SL_MODE_TREE));
  sl_action_set_state(self, "why-not", g_variant_new_boolean(sight->mode == SL_MODE_WHY_NOT));
}

void sl_window_add_analysis_actions(SlWindow *self) {
  static const GActionEntry entries[] = {
      {.name = "analyze", analyze},
      {.name = "stop", stop},
      {.name = "analyze-or-stop", analyze_or_stop},
      {.name = "limits", choose_limits},
      {.name = "axioms", choose_axioms, "s", "'both'"},
      {.name = "dialect", choose_dialect, "s", "'auto'"},
      {.name = "attempt", next_attempt, "i"},
      {.name = "tree", .state = "false", choose_mode},
      {.name = "why-not", .state = "false", choose_mode},
  };
  g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
  sl_workbench_watch(self->workbench, G_CALLBACK(on_changed), self);
}
