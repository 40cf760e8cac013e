#include "ui/editing/menus.h"

#include "ui/widgets.h"

#include <glib/gi18n.h>

GMenu *sl_strand_menu(SlWorkbench *workbench) {
  GMenu *menu = g_menu_new(), *roles = sl_menu_add_section(menu, NULL);
  SlForm form =
      sl_form_at(sl_workbench_model(workbench), sl_workbench_form_of(workbench, (SlTarget){0}));
  for (guint r = 0; form.syntax && r < form.protocol->n_roles; r++)
    sl_menu_add(roles, form.protocol->roles[r]->name, "edit.add-strand", g_variant_new_uint32(r));
  GMenu *adversary = sl_menu_add_section(menu, _("Adversary"));
  sl_menu_add(adversary, _("Listener…"), "edit.add-listener", NULL);
  bool has_group = form.syntax && !sl_syntax_is_symbol(form.protocol->syntax->items[2], "basic");
  for (SlAdversaryKind kind = SL_ADVERSARY_CREATE;
       form.syntax && form.id.kind == SL_FORM_BUNDLE &&
       kind <= (has_group ? SL_ADVERSARY_REC : SL_ADVERSARY_HASH);
       kind++)
    sl_menu_add(adversary, form.protocol->adversary[kind].name, "edit.add-adversary",
                g_variant_new_uint32(kind));
  return menu;
}

GMenu *sl_leak_menu(const SlRole *role) {
  GMenu *menu = g_menu_new();
  for (guint i = 0; i < role->n_variables; i++) {
    guint8 sort = role->variables[i].variable->sort;
    g_autofree char *name = sl_name_to_string(role->variables[i].name);
    g_autofree char *label = g_strdup_printf(_("Can %s Leak?"), name);
    if (sort != SL_SORT_NAME && sort != SL_SORT_TAG && sort != SL_SORT_CHAN && sort != SL_SORT_LOCN)
      sl_menu_add(menu, label, "edit.ask-leak", g_variant_new_string(name));
  }
  return menu;
}

static void add_submenu(GMenu *menu, const char *label, GMenu *submenu) {
  if (g_menu_model_get_n_items(G_MENU_MODEL(submenu)))
    g_menu_append_submenu(menu, label, G_MENU_MODEL(submenu));
  g_object_unref(submenu);
}

const char *sl_side_command_name(SlSide side) {
  static const char *const labels[] = {N_("Send…"), N_("Receive…"), N_("Make a State…"),
                                       N_("Need a State…")};
  return _(labels[side]);
}

static void add_event_items(GMenu *menu, const SlRole *role, guint position) {
  GMenu *section = sl_menu_add_section(menu, NULL);
  for (SlSide side = 0; side < SL_N_SIDES && position < role->length; side++)
    if (!sl_side_refusal(role, position, side))
      sl_menu_add(section, sl_side_command_name(side), "edit.label", g_variant_new_uint32(side));
  section = sl_menu_add_section(menu, NULL);
  sl_menu_add(section, _("Add Event After"), "edit.add-event", NULL);
  sl_menu_add(section, _("Move Earlier"), "edit.move", g_variant_new_int32(-1));
  sl_menu_add(section, _("Move Later"), "edit.move", g_variant_new_int32(1));
}

static void add_role_items(GMenu *menu, const SlRole *role, SlTarget target) {
  GMenu *section = sl_menu_add_section(menu, NULL);
  if (target.kind == SL_TARGET_NODE) {
    add_event_items(menu, role, target.edge.from.position);
  } else if (target.kind == SL_TARGET_STRAND) {
    sl_menu_add(section, _("Rename…"), "edit.rename", NULL);
    sl_menu_add(section, _("Move Earlier"), "edit.move", g_variant_new_int32(-1));
    sl_menu_add(section, _("Move Later"), "edit.move", g_variant_new_int32(1));
  } else {
    sl_menu_add(section, _("Edit Label…"), "edit.rename", NULL);
  }
  section = sl_menu_add_section(menu, NULL);
  sl_menu_add(section, _("It Completes: What Else Happened?"), "edit.ask", NULL);
  add_submenu(section, _("Can a Value Leak?"), sl_leak_menu(role));
  sl_menu_add(section, _("State a Goal…"), "edit.new-goal", NULL);
}

static void add_subject_items(GMenu *menu, SlWorkbench *workbench) {
  const SlSight *sight = sl_workbench_sight(workbench);
  GMenu *section = sl_menu_add_section(menu, NULL);
  if (!sl_sight_is_editable(sight)) {
    sl_menu_add(section, _("Open as a Question"), "edit.as-question", NULL);
    sl_menu_add(section, _("Open as a Bundle"), "edit.as-bundle", NULL);
  } else if (sl_sight_shows_roles(sight)) {
    sl_menu_add(section, _("New Role…"), "edit.new-role", NULL);
    sl_menu_add(section, _("Paste"), "edit.paste", NULL);
  } else {
    add_submenu(section, _("Add a Strand"), sl_strand_menu(workbench));
    if (sight->address.kind == SL_SUBJECT_BUNDLE)
      sl_menu_add(section, _("Complete"), "edit.complete", NULL);
    sl_menu_add(section, _("Duplicate"), "edit.duplicate", NULL);
    sl_menu_add(section,
                sight->address.kind == SL_SUBJECT_BUNDLE ? _("Delete Bundle")
                                                         : _("Delete Question"),
                "edit.delete-subject", NULL);
  }
  section = sl_menu_add_section(menu, NULL);
  sl_menu_add(section, _("Show All Strands"), "win.show-all", NULL);
  sl_menu_add(section, _("Copy as Image"), "win.copy-image", NULL);
}

GMenu *sl_context_menu(SlWorkbench *workbench) {
  const SlSight *sight = sl_workbench_sight(workbench);
  SlTarget target = sight->selection;
  GMenu *menu = g_menu_new();
  const SlRole *role =
      sl_form_at(sl_workbench_model(workbench), sl_workbench_form_of(workbench, target)).role;
  if (target.kind == SL_TARGET_TERM) {
    sl_menu_add(menu, _("Name This Abbreviation…"), "edit.rename", NULL);
    return menu;
  }
  if (!target.kind || !sl_sight_is_editable(sight))
    add_subject_items(menu, workbench);
  else if (role)
    add_role_items(menu, role, target);
  GMenu *section = sl_menu_add_section(menu, NULL);
  bool is_whole = target.kind == SL_TARGET_STRAND || target.kind == SL_TARGET_NODE;
  if (is_whole && !role && sight->mode == SL_MODE_DIAGRAM) {
    sl_menu_add(section, _("Move Left"), "edit.move", g_variant_new_int32(-1));
    sl_menu_add(section, _("Move Right"), "edit.move", g_variant_new_int32(1));
  }
  if (is_whole && sight->mode == SL_MODE_DIAGRAM)
    sl_menu_add(section, _("Hide Strand"), "win.hide-strand", NULL);
  if (is_whole && role) {
    sl_menu_add(section, _("Copy"), "edit.copy", NULL);
    sl_menu_add(section, _("Paste"), "edit.paste", NULL);
  }
  if (is_whole && sl_sight_is_editable(sight))
    sl_menu_add(section, _("Duplicate"), "edit.duplicate", NULL);
  if (target.kind && sl_sight_is_editable(sight))
    sl_menu_add(section, _("Delete"), "edit.delete", NULL);
  sl_menu_add(section, _("Show in Source"), "win.reveal-source", NULL);
  return menu;
}

static gboolean dismiss(void *popover) {
  if (gtk_widget_get_parent(popover))
    gtk_widget_unparent(popover);
  return G_SOURCE_REMOVE;
}

/* A menu closes before its action is activated, and needs its parent to find that action. */
static void on_closed(GtkWidget *popover) {
  g_idle_add_full(G_PRIORITY_DEFAULT_IDLE, dismiss, g_object_ref(popover), g_object_unref);
}

void sl_pop_up_menu(SlCanvas *canvas, GMenu *menu) {
  SlPoint at = sl_canvas_locate(canvas, (SlTarget){0});
  GtkWidget *popover = gtk_popover_menu_new_from_model(G_MENU_MODEL(menu));
  g_object_unref(menu);
  gtk_widget_set_parent(popover, GTK_WIDGET(canvas));
  g_object_set(popover, "has-arrow", FALSE, "halign", GTK_ALIGN_START, "pointing-to",
               &(GdkRectangle){(int)at.x, (int)at.y, 1, 1}, NULL);
  g_signal_connect(popover, "closed", G_CALLBACK(on_closed), NULL);
  gtk_popover_popup(GTK_POPOVER(popover));
}
