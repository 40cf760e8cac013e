#include "ui/editing/intent.h"

#include "core/edit/strands.h"

#include <glib/gi18n.h>
#include <math.h>

static SlIntent refuse(const char *why) {
  return (SlIntent){.refusal = g_strdup(why)};
}

void sl_intent_clear(SlIntent *intent) {
  g_clear_pointer(&intent->refusal, g_free);
}

static const SlRole *role_at(SlWorkbench *workbench, SlSpot spot) {
  SlFormId id = {SL_FORM_ROLE, sl_workbench_sight(workbench)->address.index, spot.node.strand};
  const SlRole *role = spot.kind ? sl_form_at(sl_workbench_model(workbench), id).role : NULL;
  return role && spot.node.position < role->length + (spot.kind != SL_SPOT_NODE) ? role : NULL;
}

static SlIntent next_in_role(SlSpot from, SlSpot to) {
  if (!from.kind)
    return refuse(_("⇒ starts at an event, or at the name of a role."));
  if (to.kind && to.node.strand != from.node.strand)
    return refuse(_("⇒ stays on its own strand. Use → or ⇝ between roles."));
  SlNode node = from.node;
  node.position += from.kind == SL_SPOT_NODE && to.point.y >= from.point.y;
  if (to.kind == SL_SPOT_GAP)
    node = to.node;
  return (SlIntent){SL_INTENT_INSERT_EVENT, {node, node}, .hint = _("Adds an event here.")};
}

static SlIntent arrow_in_roles(SlWorkbench *workbench, bool is_state, SlSpot from, SlSpot to) {
  static const char *const hints[2][3] = {
      {N_("The role sends a message."), N_("The role receives a message."),
       N_("One role sends a message and the other receives it.")},
      {N_("The event makes a state."), N_("The event needs a state."),
       N_("One event makes a state and the other needs it.")}};
  SlIntent intent = {.kind = SL_INTENT_LABEL, .is_state = is_state};
  const SlSpot spots[] = {from, to};
  for (guint i = 0; i < 2; i++) {
    const SlRole *role = spots[i].kind == SL_SPOT_CAPTION ? NULL : role_at(workbench, spots[i]);
    if (!role)
      continue;
    SlEnd end = {spots[i].node, (is_state ? SL_SIDE_POST_STATE : SL_SIDE_SEND) + i,
                 spots[i].kind == SL_SPOT_GAP};
    const char *refusal = end.is_new ? NULL : sl_side_refusal(role, end.node.position, end.side);
    if (refusal)
      return refuse(refusal);
    intent.ends[intent.n_ends++] = end;
  }
  if (!intent.n_ends)
    return refuse(_("An arrow starts or ends at an event."));
  if (intent.n_ends == 2 && from.node.strand == to.node.strand &&
      (!is_state || from.kind != SL_SPOT_NODE || to.kind != SL_SPOT_NODE ||
       from.node.position >= to.node.position))
    return refuse(_("Drop this on another role, or on empty space."));
  intent.hint =
      _(hints[is_state][intent.n_ends == 2 ? 2 : sl_side_is_incoming(intent.ends[0].side)]);
  return intent;
}

static SlIntent next_in_graph(const SlForm *form, SlSpot from, SlSpot to) {
  if (!from.kind || (to.kind && to.node.strand != from.node.strand))
    return refuse(_("Drag ⇒ down a strand to lengthen it, or up to shorten it."));
  const SlStrand *strand = form->graph->strands[from.node.strand];
  SlNode last = {from.node.strand, to.kind == SL_SPOT_NODE && to.node.position < from.node.position
                                       ? to.node.position
                                       : strand->height};
  if (strand->role->adversary || sl_role_is_listener(strand->role))
    return refuse(_("The adversary’s strands have a fixed length."));
  if (last.position >= strand->role->length)
    return refuse(_("The role has no more events."));
  return (SlIntent){SL_INTENT_SET_HEIGHT,
                    {last, last},
                    .hint = last.position < strand->height ? _("The run stops here.")
                                                           : _("The run goes one event further.")};
}

static SlIntent arrow_in_graph(const SlForm *form, bool is_state, SlSpot from, SlSpot to) {
  SlEdge edge = {from.node, to.node};
  if (from.kind == SL_SPOT_NODE && !to.kind && !is_state &&
      sl_skeleton_event(form->graph, from.node)->kind == SL_EVENT_SEND)
    return (SlIntent){SL_INTENT_LISTEN, edge,
                      .hint = _("Adds a listener: the adversary has a value.")};
  if (from.kind != SL_SPOT_NODE || to.kind != SL_SPOT_NODE)
    return refuse(_("Here an arrow joins two events."));
  char *refusal = sl_arrow_refusal(form, is_state, edge);
  if (refusal)
    return (SlIntent){.refusal = refusal};
  return (SlIntent){SL_INTENT_CONNECT, edge, is_state,
                    .hint = is_state || form->id.kind == SL_FORM_BUNDLE
                                ? _("Joins the two, making their terms the same.")
                                : _("The first comes before the second.")};
}

static SlIntent move(const SlSight *sight, SlSpot from, SlSpot to) {
  if (from.kind == SL_SPOT_NODE && sl_sight_shows_roles(sight)) {
    if (!to.kind || to.node.strand != from.node.strand)
      return refuse(_("Drag an event along its own strand to reorder it."));
    SlNode place = {to.node.strand, to.node.position - (to.kind == SL_SPOT_GAP &&
                                                        to.node.position > from.node.position)};
    return (SlIntent){place.position == from.node.position ? SL_INTENT_NOTHING
                                                           : SL_INTENT_MOVE_EVENT,
                      {from.node, place},
                      .hint = _("Moves the event here.")};
  }
  const SlScene *scene = sight->picture->scene;
  SlIntent intent = {
      SL_INTENT_MOVE_STRAND, {from.node, from.node}, .hint = _("Moves the strand here.")};
  double least = G_MAXDOUBLE;
  for (guint i = 0; i < scene->items.length; i++) {
    const SlItem *item = &scene->items.items[i];
    SlPoint center = sl_rect_center(item->bounds);
    double distance =
        hypot(center.x - to.point.x, sl_sight_shows_roles(sight) ? center.y - to.point.y : 0);
    if (item->meaning.target.kind == SL_TARGET_NODE && distance < least) {
      least = distance;
      intent.edge.to = (SlNode){item->meaning.target.edge.from.strand, 0};
    }
  }
  return intent.edge.to.strand == from.node.strand ? (SlIntent){0} : intent;
}

static bool is_in_graph(const SlForm *form, SlSpot spot) {
  return !spot.kind || (spot.node.strand < form->graph->n_strands &&
                        (spot.kind != SL_SPOT_NODE ||
                         spot.node.position < form->graph->strands[spot.node.strand]->height));
}

SlIntent sl_intent_of(SlWorkbench *workbench, SlTool tool, SlSpot from, SlSpot to) {
  const SlSight *sight = sl_workbench_sight(workbench);
  if (!sight->picture)
    return refuse(_("Start a role first."));
  if (tool == SL_TOOL_SELECT)
    return move(sight, from, to);
  if (!sl_sight_is_editable(sight))
    return refuse(sl_tool_hint(sight, tool));
  if (sl_sight_shows_roles(sight))
    return tool == SL_TOOL_NEXT ? next_in_role(from, to)
                                : arrow_in_roles(workbench, tool == SL_TOOL_STATE, from, to);
  SlForm form =
      sl_form_at(sl_workbench_model(workbench), sl_workbench_form_of(workbench, (SlTarget){0}));
  if (!form.syntax || !is_in_graph(&form, from) || !is_in_graph(&form, to))
    return (SlIntent){0};
  return tool == SL_TOOL_NEXT ? next_in_graph(&form, from, to)
                              : arrow_in_graph(&form, tool == SL_TOOL_STATE, from, to);
}

const char *sl_tool_hint(const SlSight *sight, SlTool tool) {
  static const char *const hints[][2] = {
      [SL_TOOL_ROLE] = {N_("Click to place a run of a role, or a listener."),
                        N_("Click to start a role.")},
      [SL_TOOL_NEXT] = {N_("Drag down a strand to lengthen it, or up to shorten it."),
                        N_("Drag down from an event to add the next, or click between two.")},
      [SL_TOOL_MESSAGE] =
          {N_("Drag from a transmission to a reception."),
           N_("Drag out of an event to send, into it to receive, or from one role to another.")},
      [SL_TOOL_STATE] = {N_("Drag from an event that makes a state to one that needs it."),
                         N_("Drag out of an event to make a state, into it to observe one, or both "
                            "to change one.")}};
  if (tool == SL_TOOL_SELECT)
    return NULL;
  return sl_sight_is_editable(sight)
             ? _(hints[tool][sl_sight_shows_roles(sight)])
             : _("This is a result. Open it as a question or a bundle to change it.");
}
