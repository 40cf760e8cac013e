#include "ui/diagram/scene.h"

#include <math.h>

SlScene *sl_scene_new(void) {
  return g_atomic_rc_box_new0(SlScene);
}

SlScene *sl_scene_ref(SlScene *scene) {
  return g_atomic_rc_box_acquire(scene);
}

static void clear_scene(void *data) {
  SlScene *scene = data;
  g_free(scene->items.items);
  sl_arena_clear(&scene->arena);
}

void sl_scene_unref(SlScene *scene) {
  g_atomic_rc_box_release_full(scene, clear_scene);
}

static SlRect unite(SlRect a, SlRect b) {
  double x = MIN(a.x, b.x), y = MIN(a.y, b.y);
  return (SlRect){x, y, MAX(a.x + a.width, b.x + b.width) - x,
                  MAX(a.y + a.height, b.y + b.height) - y};
}

SlItem sl_text_item(PangoContext *context, SlText text, double size, double wrap,
                    PangoAlignment alignment) {
  SlItem item = {
      .kind = SL_ITEM_TEXT, .text = text, .size = size, .wrap = wrap, .alignment = alignment};
  if (!text.n_runs)
    return item;
  g_autoptr(PangoLayout) layout = sl_text_layout(context, text, size, wrap, alignment);
  PangoRectangle extents;
  pango_layout_get_extents(layout, NULL, &extents);
  item.bounds.width = pango_units_to_double(extents.width);
  item.bounds.height = pango_units_to_double(extents.height);
  return item;
}

SlItem sl_mark_item(SlItemKind kind, SlPoint center, double radius) {
  return (SlItem){.kind = kind, .bounds = sl_rect_grow((SlRect){center.x, center.y, 0, 0}, radius)};
}

SlItem sl_line_item(SlScene *scene, const SlPoint *points, guint count, SlStroke stroke,
                    bool has_head) {
  SlItem item = {.kind = SL_ITEM_LINE,
                 .bounds = {points[0].x, points[0].y, 0, 0},
                 .stroke = stroke,
                 .has_head = has_head,
                 .n_points = count,
                 .points = SL_COPY(&scene->arena, points, count)};
  for (guint i = 1; i < count; i++)
    item.bounds = unite(item.bounds, (SlRect){points[i].x, points[i].y, 0, 0});
  return item;
}

void sl_scene_add(SlScene *scene, SlItem item, SlMeaning meaning, SlInk ink) {
  item.meaning = meaning;
  item.ink = ink;
  scene->bounds = scene->items.length ? unite(scene->bounds, item.bounds) : item.bounds;
  SL_PUSH(scene->items, item);
}

static SlText copy_text(SlScene *scene, SlText text) {
  g_auto(SlTextBuilder) builder = {0};
  sl_text_builder_init(&builder, &scene->arena);
  sl_text_append(&builder, text);
  return sl_text_finish(&builder);
}

void sl_scene_add_text(SlScene *scene, SlItem text, SlPoint corner, SlMeaning meaning, SlInk ink) {
  if (!text.text.n_runs)
    return;
  text.text = copy_text(scene, text.text);
  text.bounds.x = corner.x;
  text.bounds.y = corner.y;
  sl_scene_add(scene, text, meaning, ink);
}

void sl_scene_add_scene(SlScene *scene, const SlScene *part, SlPoint corner) {
  double dx = corner.x - part->bounds.x, dy = corner.y - part->bounds.y;
  for (guint i = 0; i < part->items.length; i++) {
    SlItem item = part->items.items[i];
    item.bounds.x += dx;
    item.bounds.y += dy;
    item.text = copy_text(scene, item.text);
    item.points = SL_COPY(&scene->arena, item.points, item.n_points);
    for (guint p = 0; p < item.n_points; p++)
      item.points[p] = (SlPoint){item.points[p].x + dx, item.points[p].y + dy};
    sl_scene_add(scene, item, item.meaning, item.ink);
  }
}

static double distance_to_segment(SlPoint point, SlPoint a, SlPoint b) {
  double dx = b.x - a.x, dy = b.y - a.y, square = dx * dx + dy * dy;
  double along = square > 0 ? ((point.x - a.x) * dx + (point.y - a.y) * dy) / square : 0;
  along = CLAMP(along, 0, 1);
  return hypot(point.x - a.x - along * dx, point.y - a.y - along * dy);
}

double sl_item_distance(const SlItem *item, SlPoint point) {
  SlRect box = item->bounds;
  if (item->kind != SL_ITEM_LINE)
    return hypot(point.x - CLAMP(point.x, box.x, box.x + box.width),
                 point.y - CLAMP(point.y, box.y, box.y + box.height));
  double distance = G_MAXDOUBLE;
  for (guint i = 1; i < item->n_points; i++)
    distance = fmin(distance, distance_to_segment(point, item->points[i - 1], item->points[i]));
  return distance;
}

const SlItem *sl_scene_pick(const SlScene *scene, SlPoint point, double reach) {
  const SlItem *nearest = NULL;
  double shortest = reach;
  for (guint i = 0; i < scene->items.length; i++) {
    const SlItem *item = &scene->items.items[i];
    double distance = item->meaning.target.kind ? sl_item_distance(item, point) : G_MAXDOUBLE;
    /* Nodes are small and lines run right up to them, so a node within reach wins. */
    if (sl_item_is_dot(item) && distance <= reach)
      distance -= reach;
    if (distance <= shortest) {
      nearest = item;
      shortest = distance;
    }
  }
  return nearest;
}

const SlItem *sl_scene_find(const SlScene *scene, SlTarget target) {
  const SlItem *found = NULL;
  for (guint i = 0; i < scene->items.length; i++) {
    const SlItem *item = &scene->items.items[i];
    if (!sl_target_equal(item->meaning.target, target))
      continue;
    if (sl_item_is_dot(item) || item->kind == SL_ITEM_BOX)
      return item;
    if (!found || (item->kind == SL_ITEM_TEXT && found->kind != SL_ITEM_TEXT))
      found = item;
  }
  return found;
}

bool sl_target_equal(SlTarget a, SlTarget b) {
  return a.kind == b.kind && a.link == b.link && sl_edge_equal(a.edge, b.edge) &&
         a.pointer == b.pointer;
}
