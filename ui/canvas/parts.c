#include "ui/canvas/parts.h"

#include <math.h>

#define SIDEWAYS_COST 3.0

static guint hash_target(const void *data) {
  const SlTarget *target = data;
  return g_direct_hash(target->pointer) ^
         (((target->edge.from.strand * 257 + target->edge.from.position) * 257 +
           target->edge.to.strand) *
              16 +
          target->kind);
}

static gboolean equal_targets(const void *a, const void *b) {
  return sl_target_equal(*(const SlTarget *)a, *(const SlTarget *)b);
}

static int rank_of(const SlItem *item) {
  return item->kind == SL_ITEM_LINE                                 ? 0
         : item->kind == SL_ITEM_TEXT || item->kind == SL_ITEM_RING ? 1
                                                                    : 2;
}

GPtrArray *sl_scene_list_parts(const SlScene *scene) {
  GPtrArray *parts = g_ptr_array_new();
  g_autoptr(GHashTable) positions = g_hash_table_new(hash_target, equal_targets);
  for (guint i = 0; i < scene->items.length; i++) {
    SlItem *item = &scene->items.items[i];
    guint known = GPOINTER_TO_UINT(g_hash_table_lookup(positions, &item->meaning.target));
    if (known && rank_of(item) > rank_of(parts->pdata[known - 1])) {
      parts->pdata[known - 1] = item;
    } else if (!known && item->meaning.target.kind) {
      g_ptr_array_add(parts, item);
      g_hash_table_insert(positions, &item->meaning.target, GUINT_TO_POINTER(parts->len));
    }
  }
  return parts;
}

static bool is_node(SlTarget target) {
  return target.kind == SL_TARGET_NODE || target.kind == SL_TARGET_STRAND ||
         target.kind == SL_TARGET_STEP;
}

SlTarget sl_scene_step(const SlScene *scene, SlTarget from, SlPoint direction, bool only_nodes) {
  g_autoptr(GPtrArray) parts = sl_scene_list_parts(scene);
  const SlItem *start = from.kind ? sl_scene_find(scene, from) : NULL;
  SlPoint origin =
      start ? sl_rect_center(start->bounds) : (SlPoint){scene->bounds.x, scene->bounds.y};
  SlTarget best = from;
  double least = G_MAXDOUBLE;
  for (guint i = 0; i < parts->len; i++) {
    const SlItem *item = parts->pdata[i];
    SlTarget target = item->meaning.target;
    SlPoint center = sl_rect_center(item->bounds);
    double dx = center.x - origin.x, dy = center.y - origin.y;
    double ahead = dx * direction.x + dy * direction.y,
           aside = fabs(dx * direction.y - dy * direction.x);
    double cost = start ? ahead + SIDEWAYS_COST * aside : hypot(dx, dy);
    bool is_succession = target.kind == SL_TARGET_LINK && target.link == SL_LINK_STRAND;
    if (is_succession || target.kind == SL_TARGET_FOLD ||
        ((only_nodes || !start) && !is_node(target)) || (start && ahead < 1))
      continue;
    if (cost < least) {
      least = cost;
      best = target;
    }
  }
  return best;
}

SlPoint sl_scene_focus(const SlScene *scene) {
  SlPoint sum = {0, 0};
  guint count = 0;
  for (guint i = 0; i < scene->items.length; i++) {
    const SlItem *item = &scene->items.items[i];
    if (item->meaning.tone == SL_TONE_ALERT) {
      sum =
          (SlPoint){sum.x + sl_rect_center(item->bounds).x, sum.y + sl_rect_center(item->bounds).y};
      count++;
    }
  }
  return count ? (SlPoint){sum.x / count, sum.y / count}
               : (SlPoint){scene->bounds.x, scene->bounds.y};
}
