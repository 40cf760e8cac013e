/* The places of intent.h that a drag can start or end at. */
#include "ui/editing/intent.h"

#include <math.h>

#define NODE_REACH 14.0
#define STRAND_REACH 12.0
#define END_GAP 34.0

static bool is_node(const SlItem *item) {
  return item->meaning.target.kind == SL_TARGET_NODE && sl_item_is_dot(item);
}

GArray *sl_list_spots(const SlScene *scene) {
  GArray *spots = g_array_new(FALSE, FALSE, sizeof(SlSpot));
  for (guint i = 0; i < scene->items.length; i++) {
    const SlItem *item = &scene->items.items[i];
    SlSpot node = {SL_SPOT_NODE, item->meaning.target.edge.from, sl_rect_center(item->bounds)};
    if (is_node(item))
      g_array_append_val(spots, node);
  }
  for (guint i = 0, n_nodes = spots->len; i < n_nodes; i++) {
    SlSpot gap = g_array_index(spots, SlSpot, i);
    gap.kind = SL_SPOT_GAP;
    gap.node.position++;
    double next_y = gap.point.y + 2 * END_GAP;
    for (guint j = 0; j < n_nodes; j++)
      if (sl_node_equal(g_array_index(spots, SlSpot, j).node, gap.node))
        next_y = g_array_index(spots, SlSpot, j).point.y;
    gap.point.y = (gap.point.y + next_y) / 2;
    g_array_append_val(spots, gap);
  }
  return spots;
}

SlSpot sl_spot_of_target(const SlScene *scene, SlTarget target) {
  bool is_caption = target.kind == SL_TARGET_STRAND;
  bool is_on_node = target.kind == SL_TARGET_NODE || target.kind == SL_TARGET_INPUT ||
                    target.kind == SL_TARGET_OUTPUT;
  const SlItem *item =
      is_caption || is_on_node
          ? sl_scene_find(scene,
                          is_caption ? target : sl_target_at(SL_TARGET_NODE, target.edge.from))
          : NULL;
  if (!item)
    return (SlSpot){SL_SPOT_EMPTY, SL_NO_NODE, {0, 0}};
  return (SlSpot){is_caption ? SL_SPOT_CAPTION : SL_SPOT_NODE, target.edge.from,
                  sl_rect_center(item->bounds)};
}

SlSpot sl_spot_at(const SlScene *scene, SlPoint point, double zoom) {
  SlSpot best = {SL_SPOT_EMPTY, SL_NO_NODE, point};
  if (!scene)
    return best;
  g_autoptr(GArray) spots = sl_list_spots(scene);
  double least = G_MAXDOUBLE, scale = fmax(1 / zoom, 1);
  for (guint i = 0; i < spots->len; i++) {
    SlSpot spot = g_array_index(spots, SlSpot, i);
    double dx = fabs(spot.point.x - point.x), dy = fabs(spot.point.y - point.y);
    bool is_near = spot.kind == SL_SPOT_NODE ? hypot(dx, dy) <= NODE_REACH * scale
                                             : dx <= STRAND_REACH * scale && dy <= END_GAP;
    double cost = hypot(dx, dy) + (spot.kind == SL_SPOT_GAP ? NODE_REACH * scale : 0);
    if (is_near && cost < least) {
      least = cost;
      best = spot;
    }
  }
  const SlItem *item = best.kind ? NULL : sl_scene_pick(scene, point, 0);
  if (item && item->meaning.target.kind == SL_TARGET_STRAND &&
      item == sl_scene_find(scene, item->meaning.target))
    return sl_spot_of_target(scene, item->meaning.target);
  return best;
}
