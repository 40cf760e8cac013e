#include "ui/diagram/cairo-pen.h"

#include <pango/pangocairo.h>

#define SMALLEST_TEXT_PIXELS 2.0

struct SlPainter {
  SlPen pen;
  SlScene *scene;
  PangoContext *context;
  GHashTable *layouts; /* SlItem → PangoLayout */
  cairo_t *cr;         /* borrowed while painting */
};

void sl_set_source_color(cairo_t *cr, SlColor color) {
  cairo_set_source_rgb(cr, color.red, color.green, color.blue);
}

static cairo_t *trace(SlPen *pen, const SlPoint *points, guint count, SlColor color) {
  cairo_t *cr = ((SlPainter *)pen)->cr;
  sl_set_source_color(cr, color);
  cairo_new_path(cr);
  for (guint i = 0; i < count; i++)
    cairo_line_to(cr, points[i].x, points[i].y);
  return cr;
}

static void stroke(SlPen *pen, const SlPoint *points, guint count, SlLineStyle style) {
  cairo_t *cr = trace(pen, points, count, style.color);
  cairo_set_line_width(cr, style.width);
  cairo_set_dash(cr, (double[]){style.dash, style.gap}, style.gap > 0 ? 2 : 0, 0);
  cairo_stroke(cr);
}

static void fill(SlPen *pen, const SlPoint *points, guint count, SlColor color) {
  cairo_fill(trace(pen, points, count, color));
}

static void disc(SlPen *pen, SlPoint center, double radius, SlColor color) {
  cairo_t *cr = trace(pen, NULL, 0, color);
  cairo_arc(cr, center.x, center.y, radius, 0, 2 * G_PI);
  cairo_fill(cr);
}

static void show_piece(const SlTextPiece *piece, void *data) {
  cairo_t *cr = data;
  sl_set_source_color(cr, piece->color);
  cairo_move_to(cr, piece->origin.x, piece->origin.y);
  pango_cairo_show_glyph_item(cr, piece->whole_text, piece->glyphs);
}

/* Text too small to read is a grey bar, which is much quicker to paint. */
static bool paint_if_tiny(cairo_t *cr, const SlItem *item, SlColor color) {
  double width = 0, height = item->size;
  cairo_user_to_device_distance(cr, &width, &height);
  if (height >= SMALLEST_TEXT_PIXELS)
    return false;
  SlRect box = item->bounds;
  cairo_set_source_rgba(cr, color.red, color.green, color.blue, 0.3);
  cairo_rectangle(cr, box.x, box.y + box.height / 4, box.width, box.height / 2);
  cairo_fill(cr);
  return true;
}

static void text(SlPen *pen, const SlItem *item, const SlTextColors *colors) {
  SlPainter *painter = (SlPainter *)pen;
  if (cairo_surface_get_type(cairo_get_target(painter->cr)) != CAIRO_SURFACE_TYPE_PDF &&
      paint_if_tiny(painter->cr, item, colors->plain))
    return;
  if (!g_hash_table_contains(painter->layouts, item))
    g_hash_table_insert(
        painter->layouts, (SlItem *)item,
        sl_text_layout(painter->context, item->text, item->size, item->wrap, item->alignment));
  sl_foreach_text_piece(item, g_hash_table_lookup(painter->layouts, item), colors, show_piece,
                        painter->cr);
}

SlPainter *sl_painter_new(SlScene *scene) {
  SlPainter painter = {{stroke, fill, disc, text},
                       sl_scene_ref(scene),
                       sl_text_context_new(),
                       g_hash_table_new_full(NULL, NULL, NULL, g_object_unref),
                       NULL};
  return g_memdup2(&painter, sizeof painter);
}

void sl_painter_free(SlPainter *painter) {
  g_hash_table_unref(painter->layouts);
  g_object_unref(painter->context);
  sl_scene_unref(painter->scene);
  g_free(painter);
}

void sl_painter_paint(SlPainter *painter, cairo_t *cr, const SlLook *look) {
  cairo_save(cr);
  cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
  cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
  painter->cr = cr;
  sl_scene_draw(painter->scene, look, &painter->pen);
  cairo_restore(cr);
}
