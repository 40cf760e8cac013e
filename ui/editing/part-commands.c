#include "core/edit/strands.h"
#include "ui/editing/commands.h"

#include <glib/gi18n.h>

static const SlSight *sight_of(const SlDesk *desk) {
  return sl_workbench_sight(desk->workbench);
}

static SlForm selected_form(const SlDesk *desk) {
  return sl_form_at(sl_workbench_model(desk->workbench), sl_selected_form(desk->workbench));
}

/* The selected event of a role. */
static bool find_event(const SlDesk *desk, SlNode *node) {
  SlTarget target = sight_of(desk)->selection;
  const SlRole *role = selected_form(desk).role;
  *node = target.edge.from;
  return role && target.kind && target.kind != SL_TARGET_STRAND && target.kind != SL_TARGET_TERM &&
         node->position < role->length;
}

static void perform(const SlDesk *desk, SlIntent intent) {
  sl_perform(desk, &intent, sl_canvas_locate(desk->canvas, sight_of(desk)->selection));
}

SL_ACTION(rename_part) {
  sl_rename(data, sight_of(data)->selection);
}

SL_ACTION(delete_part) {
  sl_delete(data, sight_of(data)->selection);
}

SL_ACTION(label) {
  SlNode node;
  SlSide side = MIN(g_variant_get_uint32(parameter), SL_N_SIDES - 1);
  if (find_event(data, &node))
    perform(data, (SlIntent){.kind = SL_INTENT_LABEL, .n_ends = 1, .ends = {{node, side, false}}});
}

SL_ACTION(add_event) {
  SlNode node;
  if (find_event(data, &node))
    perform(data, (SlIntent){.kind = SL_INTENT_INSERT_EVENT,
                             .edge = {node, {node.strand, node.position + 1}}});
}

/* The strand whose column is next, that way. */
static guint neighbour(const SlScene *scene, guint strand, int step) {
  g_autoptr(GArray) spots = sl_list_spots(scene);
  double x = sl_spot_of_target(scene, sl_target_at(SL_TARGET_NODE, (SlNode){strand, 0})).point.x,
         least = G_MAXDOUBLE;
  for (guint i = 0; i < spots->len; i++) {
    double distance = step * (g_array_index(spots, SlSpot, i).point.x - x);
    if (distance > 1 && distance < least) {
      least = distance;
      strand = g_array_index(spots, SlSpot, i).node.strand;
    }
  }
  return strand;
}

SL_ACTION(move) {
  const SlSight *sight = sight_of(data);
  SlForm form = selected_form(data);
  int step = g_variant_get_int32(parameter) < 0 ? -1 : 1;
  SlNode node;
  if (find_event(data, &node)) {
    if (node.position + step < form.role->length)
      perform(data, (SlIntent){.kind = SL_INTENT_MOVE_EVENT,
                               .edge = {node, {node.strand, node.position + step}}});
  } else if (sight->selection.kind && sight->selection.kind < SL_TARGET_SUMMARY && form.syntax) {
    guint place =
        form.role ? node.strand + step : neighbour(sight->picture->scene, node.strand, step);
    if (place != node.strand && (!form.role || place < form.protocol->n_roles))
      perform(data, (SlIntent){.kind = SL_INTENT_MOVE_STRAND, .edge = {node, {place, 0}}});
  }
}

/* The selected event or role, as it goes on the clipboard; or NULL. */
static char *copy_selection(const SlDesk *desk) {
  SlForm form = selected_form(desk);
  SlNode node;
  if (find_event(desk, &node))
    return sl_copy_event(&form, node.position);
  return form.role ? sl_movable_text_of(form.syntax) : NULL;
}

static void paste_text(SlWorkbench *workbench, const char *text) {
  const SlSight *sight = sl_workbench_sight(workbench);
  SlEditor editor;
  if (!sl_sight_shows_roles(sight) || !sl_workbench_begin_edit(workbench, &editor))
    return;
  SlFormId id = sl_selected_form(workbench);
  SlNode node = {id.role, sight->selection.kind == SL_TARGET_STRAND
                              ? 0
                              : sight->selection.edge.from.position + 1};
  bool is_role = strstr(text, "(defrole") != NULL;
  if (is_role)
    id = sl_edit_add_role(&editor, sight->address.index, text);
  else if (!sight->selection.kind)
    sl_editor_refuse(&editor, _("Choose the event to paste after."));
  else
    sl_edit_insert_event(&editor, id, node.position, text);
  if (!sl_workbench_finish_edit(workbench, &editor))
    return;
  if (is_role)
    sl_workbench_show_form(workbench, id);
  else
    sl_workbench_select(workbench, sl_target_at(SL_TARGET_NODE, node));
}

SL_ACTION(copy) {
  const SlDesk *desk = data;
  g_autofree char *text = copy_selection(desk);
  if (text)
    gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(desk->canvas)), text);
  else
    gtk_widget_activate_action(GTK_WIDGET(desk->canvas), "win.copy-image", NULL);
}

SL_ACTION(cut) {
  copy(action, parameter, data);
  if (selected_form(data).role)
    delete_part(action, parameter, data);
}

static void on_pasted(GObject *clipboard, GAsyncResult *result, void *data) {
  g_autoptr(SlWorkbench) workbench = data;
  g_autofree char *text = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL);
  paste_text(workbench, text ? text : "");
}

SL_ACTION(paste) {
  const SlDesk *desk = data;
  GdkClipboard *clipboard = gtk_widget_get_clipboard(GTK_WIDGET(desk->canvas));
  if (gdk_content_formats_contain_gtype(gdk_clipboard_get_formats(clipboard), G_TYPE_STRING))
    gdk_clipboard_read_text_async(clipboard, NULL, on_pasted, g_object_ref(desk->workbench));
  else
    sl_workbench_tell(desk->workbench, _("Copy a role or an event first."));
}

SL_ACTION(duplicate) {
  const SlDesk *desk = data;
  const SlSight *sight = sight_of(desk);
  g_autofree char *text = copy_selection(desk);
  SlEditor editor;
  if (text) {
    paste_text(desk->workbench, text);
  } else if (sl_sight_is_editable(sight) && !sl_sight_shows_roles(sight) &&
             sl_workbench_begin_edit(desk->workbench, &editor)) {
    SlFormId id = sl_selected_form(desk->workbench);
    if (sight->selection.kind && sight->selection.kind != SL_TARGET_TERM)
      sl_edit_duplicate_strand(&editor, id, sight->selection.edge.from.strand);
    else
      sl_edit_duplicate_form(&editor, id, &id);
    if (sl_workbench_finish_edit(desk->workbench, &editor))
      sl_workbench_show_form(desk->workbench, id);
  }
}

SL_ACTION(new_role) {
  const SlDesk *desk = data;
  SlForm form = selected_form(desk);
  if (form.graph)
    sl_workbench_show(
        desk->workbench,
        (SlAddress){SL_SUBJECT_PROTOCOL,
                    sl_protocol_index(sl_workbench_model(desk->workbench), form.protocol), 0});
  sl_start_role(desk);
}

SL_ACTION(add_listener) {
  sl_ask_for_listener(data, sl_canvas_locate(((const SlDesk *)data)->canvas, (SlTarget){0}));
}

SL_ACTION(set_height) {
  SlNode last = {sight_of(data)->selection.edge.from.strand, g_variant_get_uint32(parameter) - 1};
  if (selected_form(data).graph)
    perform(data, (SlIntent){.kind = SL_INTENT_SET_HEIGHT, .edge = {last, last}});
}

void sl_add_part_commands(GActionMap *actions, SlDesk *desk) {
  static const GActionEntry entries[] = {
      {.name = "rename", rename_part},
      {.name = "delete", delete_part},
      {.name = "label", label, "u"},
      {.name = "add-event", add_event},
      {.name = "move", move, "i"},
      {.name = "copy", copy},
      {.name = "cut", cut},
      {.name = "paste", paste},
      {.name = "duplicate", duplicate},
      {.name = "new-role", new_role},
      {.name = "add-listener", add_listener},
      {.name = "set-height", set_height, "u"},
  };
  g_action_map_add_action_entries(actions, entries, G_N_ELEMENTS(entries), desk);
}
