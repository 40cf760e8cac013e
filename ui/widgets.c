#include "ui/widgets.h"

#include "core/edit/variables.h"

#include <adwaita.h>
#include <glib/gi18n.h>

GtkWidget *sl_box_add(GtkWidget *box, GtkWidget *child) {
  gtk_box_append(GTK_BOX(box), child);
  return child;
}

GtkWidget *sl_styled(GtkWidget *widget, const char *css_class) {
  gtk_widget_add_css_class(widget, css_class);
  return widget;
}

void sl_box_empty(GtkWidget *box) {
  for (GtkWidget *child; (child = gtk_widget_get_first_child(box));)
    gtk_box_remove(GTK_BOX(box), child);
}

void sl_list_box_empty(GtkWidget *list) {
  for (GtkWidget *child; (child = gtk_widget_get_first_child(list));)
    gtk_list_box_remove(GTK_LIST_BOX(list), child);
}

GtkWidget *sl_paragraph(const char *text) {
  return g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap", TRUE, "wrap-mode",
                      PANGO_WRAP_WORD_CHAR, "max-width-chars", 20, NULL);
}

void sl_label_set_typeset(GtkWidget *label, SlText text) {
  g_autofree char *markup = sl_text_to_markup(text);
  gtk_label_set_markup(GTK_LABEL(label), markup);
  gtk_widget_set_visible(label, text.n_runs > 0);
}

GtkWidget *sl_typeset_paragraph(SlText text) {
  GtkWidget *label = sl_paragraph("");
  sl_label_set_typeset(label, text);
  return label;
}

void sl_label_show(GtkWidget *label, const char *text) {
  if (!g_str_equal(gtk_label_get_label(GTK_LABEL(label)), text ? text : ""))
    gtk_label_set_text(GTK_LABEL(label), text ? text : "");
  gtk_widget_set_visible(label, text && *text);
}

void sl_set_accessible_name(GtkWidget *widget, const char *name) {
  gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
  gtk_widget_set_name(widget, name);
}

static GtkWidget *bind_action(GtkWidget *button, const char *name, const char *action,
                              GVariant *target) {
  gtk_actionable_set_action_target_value(GTK_ACTIONABLE(button), target);
  gtk_actionable_set_action_name(GTK_ACTIONABLE(button), action);
  sl_set_accessible_name(button, name);
  return button;
}

GtkWidget *sl_action_button(const char *label, const char *action, GVariant *target) {
  GtkWidget *button = gtk_button_new_with_label(label);
  g_object_set(gtk_button_get_child(GTK_BUTTON(button)), "wrap", TRUE, "wrap-mode",
               PANGO_WRAP_WORD_CHAR, "justify", GTK_JUSTIFY_CENTER, NULL);
  return bind_action(button, label, action, target);
}

GtkWidget *sl_icon_button(const char *icon, const char *name, const char *action,
                          GVariant *target) {
  GtkWidget *button = sl_styled(gtk_button_new_from_icon_name(icon), "flat");
  gtk_widget_set_tooltip_text(button, name);
  gtk_widget_set_valign(button, GTK_ALIGN_CENTER);
  return bind_action(button, name, action, target);
}

void sl_menu_add(GMenu *menu, const char *label, const char *action, GVariant *target) {
  g_autoptr(GString) escaped = g_string_new(label);
  g_string_replace(escaped, "_", "__", 0);
  g_autoptr(GMenuItem) item = g_menu_item_new(escaped->str, NULL);
  g_menu_item_set_action_and_target_value(item, action, target);
  g_menu_append_item(menu, item);
}

GMenu *sl_menu_add_section(GMenu *menu, const char *label) {
  GMenu *section = g_menu_new();
  g_menu_append_section(menu, label, G_MENU_MODEL(section));
  g_object_unref(section);
  return section;
}

static void make_popover(GtkMenuButton *button, void *menu) {
  if (!gtk_menu_button_get_menu_model(button))
    gtk_menu_button_set_menu_model(button, menu);
}

void sl_give_menu(GtkWidget *button, GMenu *menu) {
  gtk_menu_button_set_create_popup_func(GTK_MENU_BUTTON(button), make_popover, menu,
                                        g_object_unref);
}

GtkWidget *sl_menu_button(const char *label, GMenu *menu) {
  GtkWidget *button = g_object_new(GTK_TYPE_MENU_BUTTON, "label", label, NULL);
  sl_give_menu(button, menu);
  sl_set_accessible_name(button, label);
  return button;
}

static const char *meaning_of_sort(const char *sort) {
  static const char *const meanings[][2] = {{"mesg", N_("any message")},
                                            {"text", N_("a nonce or other value")},
                                            {"data", N_("a value of another kind")},
                                            {"name", N_("a principal")},
                                            {"tag", N_("a quoted constant")},
                                            {"skey", N_("a symmetric key")},
                                            {"akey", N_("one of a key pair")},
                                            {"chan", N_("a channel")},
                                            {"locn", N_("a location of state")},
                                            {"rndx", N_("a random exponent")},
                                            {"expt", N_("any exponent")},
                                            {"base", N_("a group element")}};
  for (guint i = 0; i < G_N_ELEMENTS(meanings); i++)
    if (g_str_equal(meanings[i][0], sort))
      return _(meanings[i][1]);
  return _("the protocol’s own sort");
}

GtkWidget *sl_sort_button(const SlProtocol *protocol, const char *variable, const char *sort,
                          const char *action) {
  GMenu *menu = g_menu_new();
  g_autofree const char **sorts = sl_protocol_sorts(protocol);
  for (guint i = 0; sorts[i]; i++) {
    g_autofree char *label = g_strdup_printf("%s: %s", sorts[i], meaning_of_sort(sorts[i]));
    sl_menu_add(menu, label, action, g_variant_new("(ss)", variable, sorts[i]));
  }
  GtkWidget *button = sl_styled(sl_menu_button(sort, menu), "chip");
  g_autofree char *name = g_strdup_printf(_("Sort of %s"), variable);
  sl_set_accessible_name(button, name);
  gtk_widget_set_tooltip_text(button, meaning_of_sort(sort));
  gtk_widget_set_valign(button, GTK_ALIGN_CENTER);
  return button;
}

void sl_action_enable(void *action_map, const char *name, bool enabled) {
  g_simple_action_set_enabled(G_SIMPLE_ACTION(g_action_map_lookup_action(action_map, name)),
                              enabled);
}

void sl_action_set_state(void *action_map, const char *name, GVariant *state) {
  g_simple_action_set_state(G_SIMPLE_ACTION(g_action_map_lookup_action(action_map, name)), state);
}

GtkWidget *sl_show_reference(GtkWindow *parent, const char *title) {
  GtkWidget *rows = sl_styled(gtk_box_new(GTK_ORIENTATION_VERTICAL, 8), "inspector");
  GtkWidget *content = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
  sl_box_add(content, adw_header_bar_new());
  sl_box_add(content, g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", rows, "vexpand", TRUE,
                                   "hscrollbar-policy", GTK_POLICY_NEVER, NULL));
  GtkWidget *window =
      g_object_new(ADW_TYPE_WINDOW, "title", title, "transient-for", parent, "destroy-with-parent",
                   TRUE, "default-width", 620, "default-height", 590, "content", content, NULL);
  GtkEventController *keys = gtk_shortcut_controller_new();
  gtk_shortcut_controller_add_shortcut(GTK_SHORTCUT_CONTROLLER(keys),
                                       gtk_shortcut_new(gtk_keyval_trigger_new(GDK_KEY_Escape, 0),
                                                        gtk_named_action_new("window.close")));
  gtk_widget_add_controller(window, keys);
  gtk_window_present(GTK_WINDOW(window));
  return rows;
}
