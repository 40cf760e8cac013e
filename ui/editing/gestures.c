#include "ui/editing/gestures.h"

#include "core/edit/strands.h"
#include "core/terms/term-write.h"

#include <glib/gi18n.h>

/* What a prompt needs when it is accepted. */
typedef struct {
  SlWorkbench *workbench;
  SlFormId form;
  SlIntent intent;
  char term[]; /* that an abbreviation stands for */
} Pending;

static Pending *pending_for(const SlDesk *desk, SlTarget target, const char *term) {
  Pending *pending = g_malloc0(sizeof(Pending) + strlen(term) + 1);
  pending->workbench = desk->workbench;
  pending->form = sl_workbench_form_of(desk->workbench, target);
  memcpy(pending->term, term, strlen(term) + 1);
  return pending;
}

static SlFormId role_of(SlWorkbench *workbench, SlNode node) {
  return sl_workbench_form_of(workbench, sl_target_at(SL_TARGET_NODE, node));
}

static bool accept_label(G_GNUC_UNUSED const char *text, SlLabel *label, void *data) {
  const Pending *pending = data;
  SlEditor editor;
  if (!sl_workbench_begin_edit(pending->workbench, &editor))
    return false;
  for (guint i = 0; i < pending->intent.n_ends; i++) {
    SlEnd end = pending->intent.ends[i];
    /* The exponent that one role picks is any exponent to the other. */
    for (guint v = 0; i && v < label->variables.length; v++)
      if (label->variables.items[v].hint == SL_HINT_EXPONENT)
        label->variables.items[v].sort = NULL;
    if (end.is_new)
      sl_edit_insert_event(&editor, role_of(pending->workbench, end.node), end.node.position, NULL);
    sl_edit_set_side(&editor, role_of(pending->workbench, end.node), end.node.position, end.side,
                     label);
  }
  if (!sl_workbench_finish_edit(pending->workbench, &editor))
    return false;
  sl_workbench_select(
      pending->workbench,
      sl_target_at(SL_TARGET_NODE, pending->intent.ends[pending->intent.n_ends - 1].node));
  return true;
}

static void ask_for_label(const SlDesk *desk, const SlIntent *intent, SlPoint at) {
  static const char *const titles[] = {N_("%s sends"), N_("%s receives"),
                                       N_("The state that %s makes"),
                                       N_("The state that %s needs")};
  const SlModel *model = sl_workbench_model(desk->workbench);
  g_autofree char *text = NULL;
  for (guint i = 0; i < intent->n_ends && !text; i++) {
    SlEnd end = intent->ends[i];
    const SlRole *role = sl_form_at(model, role_of(desk->workbench, end.node)).role;
    text = end.is_new ? NULL : sl_side_label(model, role, end.node.position, end.side);
  }
  SlEnd first = intent->ends[0];
  Pending *pending = pending_for(desk, sl_target_at(SL_TARGET_NODE, first.node), "");
  pending->intent = *intent;
  g_autoptr(GString) title = g_string_new(_(titles[first.side]));
  g_string_replace(title, "%s", sl_form_at(model, pending->form).role->name, 1);
  sl_label_editor_open(desk->card, &(SlPrompt){title->str, text, at, true, first.side,
                                               pending->form, accept_label, pending});
}

static bool accept_listener(G_GNUC_UNUSED const char *text, SlLabel *label, void *data) {
  const Pending *pending = data;
  SlEditor editor;
  if (!sl_workbench_begin_edit(pending->workbench, &editor))
    return false;
  sl_edit_add_listener(&editor, pending->form, label);
  return sl_workbench_finish_edit(pending->workbench, &editor);
}

void sl_ask_for_listener(const SlDesk *desk, SlPoint at) {
  Pending *pending = pending_for(desk, (SlTarget){0}, "");
  sl_label_editor_open(desk->card, &(SlPrompt){_("The adversary has"), NULL, at, true, SL_SIDE_SEND,
                                               pending->form, accept_listener, pending});
}

static int compare_by_x(const void *a, const void *b) {
  double first = ((const SlSpot *)a)->point.x, second = ((const SlSpot *)b)->point.x;
  return (first > second) - (first < second);
}

static void reorder_columns(SlWorkbench *workbench, guint moved, guint place) {
  const SlPicture *picture = sl_workbench_sight(workbench)->picture;
  g_autoptr(GArray) spots = sl_list_spots(picture->scene);
  g_array_sort(spots, compare_by_x);
  g_auto(SlView) view = sl_workbench_load_view(workbench);
  g_clear_pointer(&view.order, g_array_unref);
  view.order = g_array_new(FALSE, FALSE, sizeof(guint));
  bool has_passed = false;
  for (guint i = 0; i < spots->len; i++) {
    SlSpot spot = g_array_index(spots, SlSpot, i);
    guint pair[] = {has_passed ? place : moved, has_passed ? moved : place};
    if (spot.kind != SL_SPOT_NODE || spot.node.position)
      continue;
    if (spot.node.strand == moved)
      has_passed = true;
    else
      g_array_append_vals(view.order, spot.node.strand == place ? pair : &spot.node.strand,
                          spot.node.strand == place ? 2 : 1);
  }
  sl_workbench_store_view(workbench, &view);
}

/* Returns what to select afterwards. */
static SlTarget edit(SlEditor *editor, SlFormId id, const SlIntent *intent) {
  SlEdge edge = intent->edge;
  if (intent->kind == SL_INTENT_INSERT_EVENT)
    sl_edit_insert_event(editor, id, edge.to.position, NULL);
  else if (intent->kind == SL_INTENT_MOVE_EVENT)
    sl_edit_move_event(editor, id, edge.from.position, edge.to.position);
  else if (intent->kind == SL_INTENT_MOVE_STRAND)
    sl_edit_move_role(editor, id, edge.to.strand);
  else if (intent->kind == SL_INTENT_SET_HEIGHT)
    sl_edit_set_height(editor, id, edge.to.strand, edge.to.position + 1);
  else
    sl_edit_connect(editor, id, intent->is_state, edge);
  return sl_target_at(intent->kind == SL_INTENT_MOVE_STRAND ? SL_TARGET_STRAND : SL_TARGET_NODE,
                      edge.to);
}

void sl_perform(const SlDesk *desk, const SlIntent *intent, SlPoint at) {
  SlWorkbench *workbench = desk->workbench;
  SlEditor editor;
  if (intent->refusal) {
    sl_workbench_tell(workbench, intent->refusal);
  } else if (intent->kind == SL_INTENT_LABEL) {
    ask_for_label(desk, intent, at);
  } else if (intent->kind == SL_INTENT_LISTEN) {
    sl_ask_for_listener(desk, at);
  } else if (intent->kind == SL_INTENT_MOVE_STRAND &&
             !sl_sight_shows_roles(sl_workbench_sight(workbench))) {
    reorder_columns(workbench, intent->edge.from.strand, intent->edge.to.strand);
  } else if (intent->kind && sl_workbench_begin_edit(workbench, &editor)) {
    SlTarget result = edit(&editor, role_of(workbench, intent->edge.from), intent);
    if (sl_workbench_finish_edit(workbench, &editor))
      sl_workbench_select(workbench, result);
  }
}

static bool accept_new_role(const char *text, G_GNUC_UNUSED SlLabel *label, void *data) {
  SlWorkbench *workbench = ((const Pending *)data)->workbench;
  SlEditor editor;
  if (!sl_workbench_begin_edit(workbench, &editor))
    return false;
  SlFormId id = sl_edit_add_role(&editor, sl_workbench_sight(workbench)->address.index, NULL);
  sl_edit_rename_role(&editor, id, text);
  if (!sl_workbench_finish_edit(workbench, &editor))
    return false;
  sl_workbench_show_form(workbench, id);
  sl_workbench_select(workbench, sl_target_at(SL_TARGET_NODE, (SlNode){id.role, 0}));
  return true;
}

void sl_start_role(const SlDesk *desk) {
  sl_label_editor_open(desk->card, &(SlPrompt){.title = _("Name of the new role"),
                                               .at = sl_canvas_locate(desk->canvas, (SlTarget){0}),
                                               .accept = accept_new_role,
                                               .data = pending_for(desk, (SlTarget){0}, "")});
}

static bool accept_role_name(const char *text, G_GNUC_UNUSED SlLabel *label, void *data) {
  const Pending *pending = data;
  SlEditor editor;
  if (!sl_workbench_begin_edit(pending->workbench, &editor))
    return false;
  sl_edit_rename_role(&editor, pending->form, text);
  return sl_workbench_finish_edit(pending->workbench, &editor);
}

static bool accept_abbreviation(const char *text, G_GNUC_UNUSED SlLabel *label, void *data) {
  const Pending *pending = data;
  g_auto(SlView) view = sl_workbench_load_view(pending->workbench);
  g_autoptr(GHashTable) old = view.abbreviations;
  view.abbreviations = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  g_autoptr(GList) terms = old ? g_hash_table_get_keys(old) : NULL;
  for (const GList *term = terms; term; term = term->next)
    g_hash_table_insert(view.abbreviations, g_strdup(term->data),
                        g_strdup(g_hash_table_lookup(old, term->data)));
  g_hash_table_remove(view.abbreviations, pending->term);
  if (*text)
    g_hash_table_insert(view.abbreviations, g_strdup(pending->term), g_strdup(text));
  sl_workbench_store_view(pending->workbench, &view);
  return true;
}

/* The sides of roles' events that an arrow or a node stands for. */
static SlIntent label_intent_of(SlWorkbench *workbench, SlTarget target) {
  SlIntent intent = {.kind = SL_INTENT_LABEL};
  SlNode node = target.edge.from;
  const SlRole *role =
      sl_form_at(sl_workbench_model(workbench), sl_workbench_form_of(workbench, target)).role;
  if (!role || node.position >= role->length ||
      (target.kind == SL_TARGET_LINK && target.link != SL_LINK_MESSAGE))
    return (SlIntent){0};
  SlSides sides = sl_sides_of(role->event_syntax[node.position]);
  for (SlSide side = 0; side < SL_N_SIDES && !intent.n_ends; side++)
    if (sides.terms[side] &&
        target.kind != (sl_side_is_incoming(side) ? SL_TARGET_OUTPUT : SL_TARGET_INPUT))
      intent.ends[intent.n_ends++] = (SlEnd){node, side, false};
  if (target.kind == SL_TARGET_LINK && intent.n_ends)
    intent.ends[intent.n_ends++] = (SlEnd){target.edge.to, SL_SIDE_RECEIVE, false};
  return intent.n_ends ? intent : (SlIntent){0};
}

static void name_abbreviation(const SlDesk *desk, SlTarget target, const SlJudged *shown) {
  g_autofree char *term = sl_term_to_string(target.pointer, shown->names);
  GHashTable *names = sl_workbench_sight(desk->workbench)->picture->view.abbreviations;
  sl_label_editor_open(desk->card, &(SlPrompt){_("Name of the abbreviation"),
                                               names ? g_hash_table_lookup(names, term) : NULL,
                                               sl_canvas_locate(desk->canvas, target),
                                               .accept = accept_abbreviation,
                                               .data = pending_for(desk, target, term)});
}

void sl_rename(const SlDesk *desk, SlTarget target) {
  const SlSight *sight = sl_workbench_sight(desk->workbench);
  SlPoint at = sl_canvas_locate(desk->canvas, target);
  const SlRole *role =
      sl_form_at(sl_workbench_model(desk->workbench), sl_workbench_form_of(desk->workbench, target))
          .role;
  if (!target.kind || sight->is_laying_out)
    return;
  if (target.kind == SL_TARGET_TERM && sight->picture->shown && sight->mode == SL_MODE_DIAGRAM) {
    name_abbreviation(desk, target, sight->picture->shown);
  } else if (!role) {
    sl_workbench_tell(
        desk->workbench,
        sl_sight_is_editable(sight)
            ? _("Set this run’s values in the inspector. Its messages are changed in the role.")
            : sl_tool_hint(sight, SL_TOOL_ROLE));
  } else if (target.kind == SL_TARGET_STRAND) {
    sl_label_editor_open(desk->card, &(SlPrompt){_("Name of the role"), role->name, at,
                                                 .accept = accept_role_name,
                                                 .data = pending_for(desk, target, "")});
  } else {
    SlIntent intent = label_intent_of(desk->workbench, target);
    if (intent.kind)
      ask_for_label(desk, &intent, at);
    else if (target.kind == SL_TARGET_NODE)
      sl_workbench_tell(desk->workbench, _("Drag → or ⇝ out of this event or into it."));
  }
}

static void delete_in_role(SlEditor *editor, SlWorkbench *workbench, SlTarget target) {
  SlFormId id = sl_workbench_form_of(workbench, target);
  SlIntent label = label_intent_of(workbench, target);
  if (target.kind == SL_TARGET_STRAND)
    sl_edit_delete_role(editor, id);
  else if (target.kind == SL_TARGET_NODE || !label.kind)
    sl_edit_delete_event(editor, id, target.edge.to.position);
  for (guint i = 0;
       i < label.n_ends && target.kind != SL_TARGET_STRAND && target.kind != SL_TARGET_NODE; i++)
    sl_edit_set_side(editor, role_of(workbench, label.ends[i].node), label.ends[i].node.position,
                     label.ends[i].side, NULL);
}

static void delete_in_graph(SlEditor *editor, SlFormId id, SlTarget target) {
  SlNode node = target.edge.to;
  if (target.kind == SL_TARGET_LINK && target.link == SL_LINK_INDUCED)
    sl_editor_refuse(editor, _("This order follows from the ⇝ arrows. Delete one of those."));
  else if (target.kind == SL_TARGET_LINK && target.link != SL_LINK_STRAND)
    sl_edit_disconnect(editor, id, target.link == SL_LINK_STATE, target.edge);
  else if (target.kind == SL_TARGET_STRAND || !node.position)
    sl_edit_delete_strand(editor, id, node.strand);
  else
    sl_edit_set_height(editor, id, node.strand, node.position);
}

void sl_delete(const SlDesk *desk, SlTarget target) {
  const SlSight *sight = sl_workbench_sight(desk->workbench);
  SlEditor editor;
  if (!sl_sight_is_editable(sight) || sight->is_laying_out || !target.kind ||
      target.kind >= SL_TARGET_SUMMARY || !sl_workbench_begin_edit(desk->workbench, &editor))
    return;
  if (sl_sight_shows_roles(sight))
    delete_in_role(&editor, desk->workbench, target);
  else
    delete_in_graph(&editor, sl_workbench_form_of(desk->workbench, target), target);
  if (sl_workbench_finish_edit(desk->workbench, &editor))
    sl_workbench_select(desk->workbench, (SlTarget){0});
}
