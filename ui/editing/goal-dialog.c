#include "ui/editing/goal-dialog.h"

#include "core/edit/variables.h"
#include "ui/widgets.h"

#include <adwaita.h>
#include <glib/gi18n.h>

typedef struct {
  SlModel *model; /* owned */
  guint protocol;
  GtkWidget *owner, *role, *claim, *heading, *values;
} Dialog;

static SlForm role_at(const Dialog *dialog, guint role) {
  return sl_form_at(dialog->model, (SlFormId){SL_FORM_ROLE, dialog->protocol, role});
}

/* The claims are one for each role, and then secrecy, for which there is no such role. */
static SlForm chosen_in(const Dialog *dialog, GtkWidget *drop_down) {
  return role_at(dialog, gtk_drop_down_get_selected(GTK_DROP_DOWN(drop_down)));
}

static void list_values(Dialog *dialog) {
  SlForm own = chosen_in(dialog, dialog->role), peer = chosen_in(dialog, dialog->claim);
  gtk_label_set_text(GTK_LABEL(dialog->heading),
                     peer.role ? _("and the two agree on") : _("namely"));
  sl_box_empty(dialog->values);
  for (guint i = 0; i < own.role->n_variables; i++) {
    g_autofree char *name = sl_name_to_string(own.role->variables[i].name);
    const SlTerm *shared = peer.role ? sl_form_variable(&peer, name) : NULL;
    if (peer.role && (!shared || shared->sort != own.role->variables[i].variable->sort))
      continue;
    GtkWidget *first = gtk_widget_get_first_child(dialog->values);
    GtkCheckButton *check =
        GTK_CHECK_BUTTON(sl_box_add(dialog->values, gtk_check_button_new_with_label(name)));
    if (!peer.role && first)
      gtk_check_button_set_group(check, GTK_CHECK_BUTTON(first));
    gtk_check_button_set_active(check, peer.role || !first);
  }
}

static void on_accepted(Dialog *dialog) {
  g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
  for (GtkWidget *check = gtk_widget_get_first_child(dialog->values); check;
       check = gtk_widget_get_next_sibling(check))
    if (gtk_check_button_get_active(GTK_CHECK_BUTTON(check)))
      g_strv_builder_add(builder, gtk_check_button_get_label(GTK_CHECK_BUTTON(check)));
  g_auto(GStrv) names = g_strv_builder_end(builder);
  SlForm peer = chosen_in(dialog, dialog->claim);
  gtk_widget_activate_action(dialog->owner, "edit.add-goal", "(uuu^as)", dialog->protocol,
                             chosen_in(dialog, dialog->role).id.role,
                             peer.role ? peer.id.role : SL_NOWHERE, names);
}

static void free_dialog(void *dialog) {
  sl_model_unref(((Dialog *)dialog)->model);
  g_free(dialog);
}

static GtkWidget *add_choice(GtkWidget *box, const char *words, GtkStringList *choices,
                             guint chosen) {
  sl_box_add(box, sl_paragraph(words));
  GtkWidget *drop_down = sl_box_add(box, gtk_drop_down_new(G_LIST_MODEL(choices), NULL));
  gtk_drop_down_set_selected(GTK_DROP_DOWN(drop_down), chosen);
  sl_set_accessible_name(drop_down, words);
  return drop_down;
}

void sl_show_goal_dialog(GtkWidget *owner, SlModel *model, SlFormId role) {
  Dialog *dialog =
      g_memdup2(&(Dialog){.model = sl_model_ref(model), role.index, owner}, sizeof(Dialog));
  const SlProtocol *protocol = model->protocols->pdata[role.index];
  GtkStringList *roles = gtk_string_list_new(NULL), *claims = gtk_string_list_new(NULL);
  for (guint r = 0; r < protocol->n_roles; r++) {
    gtk_string_list_append(roles, protocol->roles[r]->name);
    gtk_string_list_take(claims, g_strdup_printf(_("%s has run"), protocol->roles[r]->name));
  }
  gtk_string_list_append(claims, _("a value is still secret"));
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 6);
  dialog->role = add_choice(box, _("Whenever this role completes"), roles, role.role);
  dialog->claim = add_choice(box, _("it follows that"), claims, role.role ? 0 : 1);
  dialog->heading = sl_box_add(box, sl_paragraph(""));
  dialog->values = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
  sl_box_add(box, g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", dialog->values,
                               "propagate-natural-height", TRUE, "max-content-height", 190,
                               "hscrollbar-policy", GTK_POLICY_NEVER, NULL));
  list_values(dialog);
  g_signal_connect_swapped(dialog->role, "notify::selected", G_CALLBACK(list_values), dialog);
  g_signal_connect_swapped(dialog->claim, "notify::selected", G_CALLBACK(list_values), dialog);

  AdwMessageDialog *window = ADW_MESSAGE_DIALOG(adw_message_dialog_new(
      GTK_WINDOW(gtk_widget_get_root(owner)), _("State a Goal"),
      _("It assumes that the role’s long-term keys are secret and its own values fresh.")));
  g_object_set_data_full(G_OBJECT(window), "dialog", dialog, free_dialog);
  adw_message_dialog_set_extra_child(window, box);
  adw_message_dialog_add_responses(window, "cancel", _("_Cancel"), "add", _("_Add Goal"), NULL);
  adw_message_dialog_set_response_appearance(window, "add", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response(window, "add");
  g_signal_connect_swapped(window, "response::add", G_CALLBACK(on_accepted), dialog);
  gtk_window_present(GTK_WINDOW(window));
}
