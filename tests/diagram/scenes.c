#include "tests/diagram/scenes.h"

#include <glib/gstdio.h>
#include <math.h>

/* Labels that merely touch do not overlap. */
#define TOLERANCE 0.01

SlPicture *picture_of(SlSubject subject, SlView view) {
  g_autoptr(SlExhibit) exhibit = sl_exhibit_new(&subject, NULL);
  return sl_picture_new(exhibit, &view);
}

SlPicture *picture_of_shape(SlAnalysis *analysis, guint index, SlView view) {
  g_assert_cmpuint(index, <, analysis->shapes->len);
  return picture_of(sl_subject_of_step(analysis, analysis->shapes->pdata[index], SL_SUBJECT_SHAPE),
                    view);
}

static char *scratch;

static void remove_scratch(void *unused G_GNUC_UNUSED) {
  g_autoptr(GDir) folder = g_dir_open(scratch, 0, NULL);
  for (const char *name; (name = g_dir_read_name(folder));) {
    g_autofree char *path = g_build_filename(scratch, name, NULL);
    g_assert_cmpint(g_remove(path), ==, 0);
  }
  g_assert_cmpint(g_rmdir(scratch), ==, 0);
  g_clear_pointer(&scratch, g_free);
}

const char *scratch_folder(void) {
  if (!scratch) {
    scratch = g_dir_make_tmp("strandloom-XXXXXX", NULL);
    g_test_queue_destroy(remove_scratch, NULL);
  }
  return scratch;
}

char *scratch_file(const char *name, const char *text) {
  char *path = g_build_filename(scratch_folder(), name, NULL);
  g_assert_true(!text || g_file_set_contents(path, text, -1, NULL));
  return path;
}

/* Liang and Barsky's clipping: the segment enters every slab before it leaves any. */
static bool segment_enters(SlPoint a, SlPoint b, SlRect box) {
  const double starts[] = {a.x - box.x, a.y - box.y}, steps[] = {b.x - a.x, b.y - a.y},
               sizes[] = {box.width, box.height};
  double enters = 0, leaves = 1;
  for (guint axis = 0; axis < 2; axis++) {
    double step = steps[axis] == 0 ? 1e-12 : steps[axis];
    double near = -starts[axis] / step, far = (sizes[axis] - starts[axis]) / step;
    enters = fmax(enters, fmin(near, far));
    leaves = fmin(leaves, fmax(near, far));
  }
  return enters < leaves;
}

static bool runs_through(const SlItem *line, const SlItem *item) {
  if (item->kind != SL_ITEM_TEXT && item->kind != SL_ITEM_BOX)
    return sl_item_distance(line, sl_rect_center(item->bounds)) < item->bounds.width / 2;
  /* A step's number sits on its own ⇒. */
  if (item->opaque && sl_target_equal(line->meaning.target, item->meaning.target))
    return false;
  for (guint i = 1; i < line->n_points; i++)
    if (segment_enters(line->points[i - 1], line->points[i],
                       sl_rect_grow(item->bounds, -TOLERANCE)))
      return true;
  return false;
}

static bool frames(const SlItem *frame, const SlItem *item) {
  return (frame->kind == SL_ITEM_BOX || frame->kind == SL_ITEM_RING) &&
         sl_target_equal(frame->meaning.target, item->meaning.target);
}

static bool collide(const SlItem *a, const SlItem *b) {
  if (!sl_rects_overlap(sl_rect_grow(a->bounds, TOLERANCE), sl_rect_grow(b->bounds, TOLERANCE)))
    return false;
  if (a->kind == SL_ITEM_LINE || b->kind == SL_ITEM_LINE)
    return a->kind != b->kind &&
           (a->kind == SL_ITEM_LINE ? runs_through(a, b) : runs_through(b, a));
  return !frames(a, b) && !frames(b, a) &&
         sl_rects_overlap(sl_rect_grow(a->bounds, -TOLERANCE), b->bounds);
}

static void describe(GString *out, const SlItem *item) {
  g_autofree char *text = sl_text_to_plain(item->text);
  g_string_append_printf(out, "%s at (%.0f, %.0f)",
                         item->kind == SL_ITEM_TEXT   ? text
                         : item->kind == SL_ITEM_LINE ? "a line"
                                                      : "a node",
                         item->bounds.x, item->bounds.y);
}

char *find_collision(const SlScene *scene) {
  const SlItem *items = scene->items.items;
  for (guint i = 0; i < scene->items.length; i++) {
    for (guint j = 0; j < i; j++) {
      if (!collide(&items[i], &items[j]))
        continue;
      GString *out = g_string_new(NULL);
      describe(out, &items[i]);
      describe(g_string_append(out, " meets "), &items[j]);
      return g_string_free(out, FALSE);
    }
  }
  return NULL;
}

void assert_no_collision(const SlScene *scene, const char *what) {
  g_autofree char *collision = find_collision(scene);
  if (collision) {
    g_test_message("%s: %s", what, collision);
    g_test_fail();
  }
}

char *text_of_scene(const SlScene *scene) {
  GString *all = g_string_new(NULL);
  for (guint i = 0; i < scene->items.length; i++) {
    g_autofree char *text = sl_text_to_plain(scene->items.items[i].text);
    if (*text)
      g_string_append_printf(all, "%s\n", text);
  }
  return g_string_free(all, FALSE);
}

const SlItem *label_starting(const SlScene *scene, const char *start) {
  for (guint i = 0; i < scene->items.length; i++) {
    g_autofree char *text = sl_text_to_plain(scene->items.items[i].text);
    if (g_str_has_prefix(text, start))
      return &scene->items.items[i];
  }
  g_error("no label starts with ‘%s’ in:\n%s", start, text_of_scene(scene));
}
