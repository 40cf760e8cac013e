/* The sections that change a protocol, role, question or bundle. */
#include "core/edit/assumptions.h"
#include "core/edit/roles.h"
#include "core/edit/strands.h"
#include "core/syntax/reflow.h"
#include "ui/editing/commands.h"
#include "ui/editing/menus.h"
#include "ui/panels/sections.h"
#include "ui/state/diagnosis.h"

#include <glib/gi18n.h>

#define MOST_ROWS 60
#define GOAL_MARGIN 34

static GtkWidget *add_row(GtkWidget *section) {
  return sl_box_add(section, gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 4));
}

static void commit_entry(GtkWidget *entry) {
  const char *text = gtk_editable_get_text(GTK_EDITABLE(entry));
  if (!*text || g_str_equal(text, g_object_get_data(G_OBJECT(entry), "before")))
    return;
  g_object_set_data_full(G_OBJECT(entry), "before", g_strdup(text), g_free);
  GVariant *first = g_object_get_data(G_OBJECT(entry), "first"),
           *typed = g_variant_new_string(text);
  gtk_widget_activate_action_variant(entry, g_object_get_data(G_OBJECT(entry), "action"),
                                     first ? g_variant_new_tuple((GVariant *[]){first, typed}, 2)
                                           : typed);
}

static void on_entry_activated(GtkWidget *entry) {
  commit_entry(entry);
  gtk_widget_activate_action(entry, "edit.tool", "s", "select");
}

/* The focus also leaves when the window does, or when the inspector is rebuilt for something else.
 */
static void on_entry_left(GtkWidget *entry) {
  GtkRoot *root = gtk_widget_get_root(entry);
  if (root && gtk_window_is_active(GTK_WINDOW(root)) && gtk_widget_get_mapped(entry) &&
      gtk_widget_is_sensitive(entry))
    commit_entry(entry);
}

/* Enter, or moving on, activates the action with the text, after `first` if that is not NULL. */
static GtkWidget *action_entry(const char *name, const char *text, const char *action,
                               GVariant *first) {
  GtkWidget *entry = g_object_new(GTK_TYPE_ENTRY, "text", text, "hexpand", TRUE, "width-chars", 3,
                                  "max-width-chars", 3, NULL);
  sl_set_accessible_name(entry, name);
  g_object_set_data(G_OBJECT(entry), "action", (char *)action);
  g_object_set_data_full(G_OBJECT(entry), "before", g_strdup(text), g_free);
  if (first)
    g_object_set_data_full(G_OBJECT(entry), "first", g_variant_ref_sink(first),
                           (GDestroyNotify)g_variant_unref);
  g_signal_connect(entry, "activate", G_CALLBACK(on_entry_activated), NULL);
  GtkEventController *focus = gtk_event_controller_focus_new();
  g_signal_connect_swapped(focus, "leave", G_CALLBACK(on_entry_left), entry);
  gtk_widget_add_controller(entry, focus);
  return entry;
}

static void add_problems(GtkWidget *box, const SlModel *model, const SlSyntax *form) {
  GtkWidget *section = NULL;
  g_autoptr(GHashTable) told = g_hash_table_new(g_str_hash, g_str_equal);
  for (guint i = 0; i < model->diagnostics.items->len; i++) {
    const SlDiagnostic *diagnostic = model->diagnostics.items->pdata[i];
    if (!sl_diagnostic_is_within(diagnostic, form) ||
        !g_hash_table_add(told, (char *)sl_diagnostic_words(diagnostic)))
      continue;
    section = section ? section : sl_add_section(box, _("To mend"));
    sl_box_add(section, sl_styled(sl_paragraph(sl_diagnostic_words(diagnostic)),
                                  diagnostic->severity == SL_SEVERITY_ERROR ? "error" : "warning"));
  }
}

static void add_toggle(GtkWidget *row, const SlForm *form, const char *variable,
                       SlPlainAssumption plain, const char *label) {
  GtkWidget *button =
      sl_box_add(row, sl_styled(sl_action_button(label, "edit.toggle-assumption",
                                                 g_variant_new("(us)", plain, variable)),
                                "chip"));
  bool is_on = sl_form_find_assumption(form, plain, variable) != SL_NOWHERE;
  g_autofree char *name = g_strdup_printf(_("%s is %s"), variable, label);
  sl_set_accessible_name(button, name);
  gtk_label_set_wrap(GTK_LABEL(gtk_button_get_child(GTK_BUTTON(button))), FALSE);
  gtk_accessible_update_state(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_STATE_PRESSED,
                              is_on ? GTK_ACCESSIBLE_TRISTATE_TRUE : GTK_ACCESSIBLE_TRISTATE_FALSE,
                              -1);
  sl_styled(button, is_on ? "suggested-action" : "unchosen");
}

static void add_variables(GtkWidget *box, const SlForm *form) {
  g_autoptr(GArray) variables = sl_form_variables(form);
  GtkWidget *section = variables->len ? sl_add_section(box, _("Variables")) : NULL;
  g_autoptr(GtkSizeGroup) names = gtk_size_group_new(GTK_SIZE_GROUP_HORIZONTAL);
  for (guint i = 0; i < MIN(variables->len, MOST_ROWS); i++) {
    const char *name = g_array_index(variables, SlDeclared, i).name->text,
               *sort = g_array_index(variables, SlDeclared, i).sort;
    GtkWidget *row = add_row(section);
    g_autofree char *label = g_strdup_printf(_("Name of %s"), name);
    GtkWidget *entry = sl_box_add(row, sl_styled(action_entry(label, name, "edit.rename-variable",
                                                              g_variant_new_string(name)),
                                                 "chip"));
    g_object_set(entry, "hexpand", FALSE, "max-width-chars", 6, NULL);
    gtk_size_group_add_widget(
        names, sl_box_add(row, sl_sort_button(form->protocol, name, sort, "edit.set-sort")));
    bool is_channel = g_str_equal(sort, "chan"),
         is_atom =
             !g_strv_contains((const char *[]){"mesg", "locn", "tag", "base", "expt", NULL}, sort);
    if (!is_atom)
      continue;
    add_toggle(row, form, name, is_channel ? SL_ASSUME_AUTHENTIC : SL_ASSUME_FRESH,
               is_channel ? _("auth") : _("fresh"));
    add_toggle(row, form, name, is_channel ? SL_ASSUME_CONFIDENTIAL : SL_ASSUME_SECRET,
               is_channel ? _("conf") : _("secret"));
  }
}

static void add_assumptions(GtkWidget *box, const SlForm *form) {
  static const char *const kinds[][2] = {[SL_ASSUME_SECRET] = {N_("Secret"), "ltk(a, b)"},
                                         [SL_ASSUME_DISTINCT] = {N_("Distinct"), "a, b"}};
  g_autoptr(GArray) assumptions = sl_form_assumptions(form);
  GtkWidget *section = sl_add_section(box, _("Assumptions"));
  for (guint i = 0; i < MIN(assumptions->len, MOST_ROWS); i++) {
    GtkWidget *row = add_row(section);
    g_autofree char *words =
        sl_describe_assumption(g_array_index(assumptions, SlWrittenAssumption, i));
    g_autofree char *name = g_strdup_printf(_("Drop: %s"), words);
    gtk_widget_set_hexpand(sl_box_add(row, sl_paragraph(words)), TRUE);
    sl_box_add(row, sl_styled(sl_icon_button("list-remove-symbolic", name, "edit.drop-assumption",
                                             g_variant_new_uint32(i)),
                              "chip"));
  }
  for (SlPlainAssumption plain = SL_ASSUME_SECRET; plain <= SL_ASSUME_DISTINCT; plain++) {
    GtkWidget *entry = sl_box_add(
        section,
        sl_styled(action_entry(_(kinds[plain][0]), "", "edit.assume", g_variant_new_uint32(plain)),
                  "chip"));
    g_autofree char *example =
        g_strdup_printf(_("%s, such as %s"), _(kinds[plain][0]), kinds[plain][1]);
    gtk_entry_set_placeholder_text(GTK_ENTRY(entry), example);
  }
}

static void add_role(GtkWidget *box, const SlForm *form, SlTarget selection) {
  GtkWidget *sides = selection.kind == SL_TARGET_NODE ? gtk_widget_get_first_child(box) : NULL,
            *row = NULL;
  for (guint side = 0;
       sides && side < SL_N_SIDES && selection.edge.from.position < form->role->length; side++) {
    row = side % 2 ? row : NULL;
    if (sl_side_refusal(form->role, selection.edge.from.position, side))
      continue;
    row = row ? row : add_row(sides);
    gtk_box_set_homogeneous(GTK_BOX(row), TRUE);
    sl_box_add(row, sl_styled(sl_action_button(sl_side_command_name(side), "edit.label",
                                               g_variant_new_uint32(side)),
                              "chip"));
  }
  sl_box_add(sl_add_section(box, _("Role")),
             action_entry(_("Name of the role"), form->role->name, "edit.set-title", NULL));
  add_variables(box, form);
  add_assumptions(box, form);
  GtkWidget *section = sl_add_section(box, _("Ask"));
  sl_box_add(section, sl_action_button(_("It Completes: What Else Happened?"), "edit.ask", NULL));
  sl_box_add(section, sl_menu_button(_("Can a Value Leak?"), sl_leak_menu(form->role)));
  sl_box_add(section, sl_action_button(_("State a Goal…"), "edit.new-goal", NULL));
}

static void add_strand(GtkWidget *box, const SlForm *form, guint s, const char *name) {
  const SlStrand *strand = form->graph->strands[s];
  GtkWidget *section = sl_add_section(box, name);
  if (!strand->role->adversary && !sl_role_is_listener(strand->role)) {
    GtkWidget *row = add_row(section);
    g_autofree char *height =
        g_strdup_printf(_("Events run: %u of %u"), strand->height, strand->role->length);
    gtk_widget_set_hexpand(sl_box_add(row, sl_paragraph(height)), TRUE);
    sl_box_add(row, sl_icon_button("list-remove-symbolic", _("Shorter"), "edit.set-height",
                                   g_variant_new_uint32(strand->height - 1)));
    sl_box_add(row, sl_icon_button("list-add-symbolic", _("Longer"), "edit.set-height",
                                   g_variant_new_uint32(strand->height + 1)));
  }
  g_autoptr(GtkSizeGroup) names = gtk_size_group_new(GTK_SIZE_GROUP_HORIZONTAL);
  for (guint i = 0; i < MIN(sl_strand_count_parameters(form, s), MOST_ROWS); i++) {
    GtkWidget *row = add_row(section);
    g_autofree char *parameter = sl_name_to_string(strand->role->variables[i].name);
    g_autofree char *label = g_strdup_printf("%s =", parameter);
    g_autofree char *value = sl_strand_parameter_label(form, s, i);
    gtk_size_group_add_widget(names, sl_box_add(row, sl_paragraph(label)));
    sl_box_add(row,
               sl_styled(action_entry(label, value, "edit.set-parameter", g_variant_new_uint32(i)),
                         "chip"));
  }
}

static void add_goals(GtkWidget *section, const SlProblem *problem) {
  for (guint i = 0; i < problem->n_goals; i++) {
    g_autoptr(GString) flat = g_string_new(NULL);
    g_autoptr(GString) text = g_string_new(NULL);
    sl_syntax_write(flat, problem->goals[i].syntax);
    sl_reflow(text, flat, 0, GOAL_MARGIN);
    sl_box_add(section, sl_styled(sl_styled(sl_paragraph(text->str), "monospace"), "caption"));
  }
  if (problem->n_goals)
    sl_box_add(section, sl_action_button(_("Edit in the Source"), "win.reveal-source", NULL));
}

static void add_graph(GtkWidget *box, SlWorkbench *workbench, const SlForm *form) {
  const SlSight *sight = sl_workbench_sight(workbench);
  const SlSubject *subject = &sight->picture->exhibit->subject;
  guint strand = sight->selection.edge.from.strand;
  bool is_goal = sl_form_is_goal(form);
  if (!is_goal && sight->selection.kind && sight->selection.kind != SL_TARGET_TERM &&
      strand < form->graph->n_strands)
    add_strand(box, form, strand, sight->picture->strand_names[strand]);
  GtkWidget *section = sl_add_section(box, subject->bundle ? _("Bundle")
                                           : is_goal       ? _("Goal")
                                                           : _("Question"));
  const char *title = subject->bundle ? subject->bundle->title : subject->problem->title;
  gtk_entry_set_placeholder_text(
      GTK_ENTRY(sl_box_add(section,
                           action_entry(_("Title"), title ? title : "", "edit.set-title", NULL))),
      _("Title"));
  if (subject->problem)
    add_goals(section, subject->problem);
  if (!is_goal)
    sl_box_add(section, sl_menu_button(_("Add a Strand"), sl_strand_menu(workbench)));
  if (subject->bundle)
    gtk_widget_set_tooltip_text(
        sl_box_add(section, sl_action_button(_("Complete"), "edit.complete", NULL)),
        _("Work out the adversary’s strands and the messages"));
  if (!is_goal) {
    add_variables(box, form);
    add_assumptions(box, form);
  }
  sl_box_add(box,
             sl_styled(sl_action_button(subject->bundle ? _("Delete Bundle") : _("Delete Question"),
                                        "edit.delete-subject", NULL),
                       "flat"));
}

/* No diagram shows these, yet every verdict rests on them. */
static void add_rules(GtkWidget *box, const SlSyntax *protocol) {
  GtkWidget *section = NULL;
  for (guint i = 0, n_listed = 0; i < protocol->length && n_listed < MOST_ROWS; i++) {
    const SlSyntax *rule = protocol->items[i];
    if (!sl_syntax_is_form(rule, "defrule") || rule->length < 2 || !rule->items[1]->text)
      continue;
    section = n_listed++ ? section : sl_add_section(box, _("Rules, in the source"));
    sl_box_add(section, sl_paragraph(rule->items[1]->text));
  }
}

static void add_protocol(GtkWidget *box, const SlModel *model, const SlProtocol *protocol) {
  GtkWidget *section = sl_add_section(box, _("Protocol"));
  if (protocol) {
    sl_box_add(section,
               action_entry(_("Name of the protocol"), protocol->name, "edit.set-title", NULL));
    sl_box_add(
        section,
        sl_styled(sl_paragraph(
                      _("Choose a role or an event to change it, or to ask a question about it.")),
                  "dim-label"));
  }
  sl_box_add(section, sl_action_button(_("New Role…"), "edit.new-role", NULL));
  if (protocol) {
    add_rules(box, protocol->syntax);
    add_problems(box, model, protocol->syntax);
  }
  sl_box_add(
      box, sl_styled(sl_action_button(_("How to Read the Diagrams"), "win.legend", NULL), "flat"));
}

void sl_inspect_form(GtkWidget *box, SlWorkbench *workbench) {
  const SlSight *sight = sl_workbench_sight(workbench);
  const SlModel *model = sl_workbench_model(workbench);
  SlForm form = sl_form_at(model, sl_selected_form(workbench));
  if (!form.syntax || !sight->picture) {
    add_protocol(box, model, sight->picture ? sight->picture->exhibit->subject.protocol : NULL);
    return;
  }
  add_problems(box, model, form.syntax);
  if (form.role)
    add_role(box, &form, sight->selection);
  else
    add_graph(box, workbench, &form);
}
