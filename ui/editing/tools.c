#include "ui/editing/tools.h"

#include "ui/diagram/cairo-pen.h"
#include "ui/editing/menus.h"
#include "ui/widgets.h"

#include <glib/gi18n.h>
#include <math.h>

#define MOST_TARGETS_TO_TRY 400
#define TARGET_RADIUS 11.0

static const char *const names[] = {"select", "role", "next", "message", "state", NULL};

static const SlSight *sight_of(const SlTools *tools) {
  return sl_workbench_sight(tools->desk.workbench);
}

static SlSpot spot_at(const SlTools *tools, SlPoint point) {
  return sl_spot_at(sl_canvas_get_scene(tools->desk.canvas), point,
                    sl_canvas_get_zoom(tools->desk.canvas));
}

static void show_hint(SlTools *tools) {
  const char *outcome = !tools->is_dragging     ? NULL
                        : tools->intent.refusal ? tools->intent.refusal
                        : tools->intent.kind    ? tools->intent.hint
                                                : NULL;
  sl_label_show(tools->hint, outcome ? outcome : sl_tool_hint(sight_of(tools), tools->tool));
  gtk_widget_queue_draw(GTK_WIDGET(tools->desk.canvas));
}

static void stop_dragging(SlTools *tools) {
  tools->is_dragging = false;
  sl_intent_clear(&tools->intent);
  g_array_set_size(tools->targets, 0);
}

static void choose(SlTools *tools, SlTool tool) {
  stop_dragging(tools);
  tools->tool = tool;
  g_simple_action_set_state(tools->action, g_variant_new_string(names[tool]));
  gtk_widget_set_cursor_from_name(GTK_WIDGET(tools->desk.canvas),
                                  tool == SL_TOOL_SELECT ? NULL : "crosshair");
  show_hint(tools);
}

static void on_tool_chosen(SlTools *tools, GVariant *name) {
  sl_label_editor_close(tools->desk.card);
  choose(tools, MAX(sl_find_name(names, g_variant_get_string(name, NULL)), 0));
  gtk_widget_grab_focus(GTK_WIDGET(tools->desk.canvas));
}

static void aim(SlTools *tools, SlSpot to) {
  sl_intent_clear(&tools->intent);
  tools->to = to;
  tools->intent = sl_intent_of(tools->desk.workbench, tools->tool, tools->from, to);
  show_hint(tools);
}

static void start_dragging(SlTools *tools, SlSpot from) {
  const SlScene *scene = sl_canvas_get_scene(tools->desk.canvas);
  g_autoptr(GArray) spots = scene && tools->tool != SL_TOOL_SELECT ? sl_list_spots(scene) : NULL;
  stop_dragging(tools);
  tools->is_dragging = true;
  tools->from = tools->to = from;
  for (guint i = 0; spots && i < MIN(spots->len, MOST_TARGETS_TO_TRY); i++) {
    SlSpot spot = g_array_index(spots, SlSpot, i);
    g_auto(SlIntent) intent = sl_intent_of(tools->desk.workbench, tools->tool, from, spot);
    if (intent.kind && (tools->tool != SL_TOOL_NEXT || spot.kind == SL_SPOT_GAP))
      g_array_append_val(tools->targets, spot);
  }
}

/* A tool that has done its work gives way to the pointer. */
static void drop(SlTools *tools, SlSpot to) {
  g_auto(SlIntent) intent = sl_intent_of(tools->desk.workbench, tools->tool, tools->from, to);
  SlPoint middle = {(tools->from.point.x + to.point.x) / 2, fmax(tools->from.point.y, to.point.y)};
  choose(tools, intent.kind ? SL_TOOL_SELECT : tools->tool);
  sl_perform(&tools->desk, &intent, sl_canvas_to_widget(tools->desk.canvas, middle));
}

static bool on_begin(void *data, SlPoint point) {
  SlTools *tools = data;
  const SlSight *sight = sight_of(tools);
  SlSpot from = spot_at(tools, point);
  sl_label_editor_close(tools->desk.card);
  bool can_move =
      sight->mode == SL_MODE_DIAGRAM && (from.kind == SL_SPOT_CAPTION || from.kind == SL_SPOT_NODE);
  if (tools->tool == SL_TOOL_ROLE || sight->is_laying_out ||
      (tools->tool == SL_TOOL_SELECT && !can_move))
    return false;
  start_dragging(tools, from);
  return true;
}

static void on_update(void *data, SlPoint point) {
  if (((SlTools *)data)->is_dragging)
    aim(data, spot_at(data, point));
}

static void on_end(void *data, SlPoint point) {
  if (((SlTools *)data)->is_dragging)
    drop(data, spot_at(data, point));
}

static void use_role_tool(SlTools *tools) {
  const SlSight *sight = sight_of(tools);
  choose(tools, SL_TOOL_SELECT);
  if (!sl_sight_is_editable(sight))
    sl_workbench_tell(tools->desk.workbench, sl_tool_hint(sight, SL_TOOL_ROLE));
  else if (sl_sight_shows_roles(sight))
    sl_start_role(&tools->desk);
  else
    sl_pop_up_menu(tools->desk.canvas, sl_strand_menu(tools->desk.workbench));
}

static bool on_click(void *data, SlPoint point) {
  SlTools *tools = data;
  SlSpot spot = spot_at(tools, point);
  sl_label_editor_close(tools->desk.card);
  if (tools->tool == SL_TOOL_ROLE) {
    use_role_tool(tools);
  } else if (tools->is_dragging) {
    drop(tools, spot);
  } else if (tools->tool == SL_TOOL_NEXT && spot.kind && !sight_of(tools)->is_laying_out) {
    tools->from = spot;
    drop(tools, spot);
  } else {
    return false;
  }
  return true;
}

static void paint_arrow(const SlTools *tools, cairo_t *cr, const SlPalette *palette) {
  static const SlStroke strokes[] = {SL_STROKE_DASHED, SL_STROKE_DASHED, SL_STROKE_DOUBLE,
                                     SL_STROKE_SOLID, SL_STROKE_WAVY};
  SlPoint ends[] = {tools->from.point, tools->to.point};
  if (hypot(ends[1].x - ends[0].x, ends[1].y - ends[0].y) < TARGET_RADIUS)
    return;
  g_autoptr(SlScene) scene = sl_scene_new();
  sl_scene_add(scene, sl_line_item(scene, ends, 2, strokes[tools->tool], true), (SlMeaning){0},
               tools->intent.refusal ? SL_INK_ALERT : SL_INK_SELECTION);
  g_autoptr(SlPainter) painter = sl_painter_new(scene);
  sl_painter_paint(painter, cr, &(SlLook){.palette = palette});
}

static void on_paint(void *data, cairo_t *cr, const SlPalette *palette) {
  const SlTools *tools = data;
  SlColor color = palette->inks[SL_INK_SELECTION];
  for (guint i = 0; i < tools->targets->len; i++) {
    SlSpot spot = g_array_index(tools->targets, SlSpot, i);
    bool is_aimed_at = spot.kind == tools->to.kind && sl_node_equal(spot.node, tools->to.node);
    cairo_set_source_rgba(cr, color.red, color.green, color.blue, is_aimed_at ? 0.6 : 0.25);
    cairo_new_path(cr);
    cairo_arc(cr, spot.point.x, spot.point.y,
              spot.kind == SL_SPOT_NODE || is_aimed_at ? TARGET_RADIUS : TARGET_RADIUS / 2, 0,
              2 * G_PI);
    cairo_fill(cr);
  }
  if (tools->is_dragging)
    paint_arrow(tools, cr, palette);
}

void sl_tools_activate(SlTools *tools, SlTarget target) {
  const SlScene *scene = sl_canvas_get_scene(tools->desk.canvas);
  SlSpot spot = scene ? sl_spot_of_target(scene, target) : (SlSpot){0};
  if (tools->tool == SL_TOOL_SELECT) {
    sl_rename(&tools->desk, target);
  } else if (tools->tool == SL_TOOL_ROLE) {
    use_role_tool(tools);
  } else if (!spot.kind || sight_of(tools)->is_laying_out) {
    sl_workbench_tell(tools->desk.workbench, _("Choose an event with the arrow keys first."));
  } else if (tools->is_dragging) {
    drop(tools, sl_node_equal(spot.node, tools->from.node)
                    ? (SlSpot){SL_SPOT_EMPTY, SL_NO_NODE, spot.point}
                    : spot);
  } else if (tools->tool == SL_TOOL_NEXT) {
    tools->from = spot;
    drop(tools, spot);
  } else {
    start_dragging(tools, spot);
    sl_label_show(tools->hint, _("Choose the other end with the arrow keys and press Enter, or "
                                 "press Enter here for an arrow out."));
    gtk_widget_queue_draw(GTK_WIDGET(tools->desk.canvas));
  }
}

void sl_tools_follow(SlTools *tools, guint changes) {
  const SlSight *sight = sight_of(tools);
  if (changes & (SL_CHANGED_PICTURE | SL_CHANGED_ADDRESS | SL_CHANGED_MODEL)) {
    stop_dragging(tools);
    show_hint(tools);
  } else if (changes & SL_CHANGED_SELECTION && tools->is_dragging && sight->selection.kind) {
    aim(tools, sl_spot_of_target(sight->picture->scene, sight->selection));
  }
}

bool sl_tools_cancel(SlTools *tools) {
  bool was_busy = tools->is_dragging || tools->tool != SL_TOOL_SELECT;
  choose(tools, SL_TOOL_SELECT);
  return was_busy;
}

void sl_tools_init(SlTools *tools, SlDesk desk, GtkWidget *hint, GActionMap *actions) {
  static const SlCanvasTool handlers = {on_begin, on_update, on_end, on_click, on_paint};
  *tools = (SlTools){
      desk, hint,
      g_simple_action_new_stateful("tool", G_VARIANT_TYPE_STRING, g_variant_new_string(names[0])),
      .targets = g_array_new(FALSE, FALSE, sizeof(SlSpot))};
  g_signal_connect_swapped(tools->action, "change-state", G_CALLBACK(on_tool_chosen), tools);
  g_action_map_add_action(actions, G_ACTION(tools->action));
  sl_canvas_set_tool(desk.canvas, &handlers, tools);
}

void sl_tools_clear(SlTools *tools) {
  sl_intent_clear(&tools->intent);
  g_clear_object(&tools->action);
  g_clear_pointer(&tools->targets, g_array_unref);
}
