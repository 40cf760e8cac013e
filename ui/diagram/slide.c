#include "ui/diagram/slide.h"

#include <math.h>

/* A slide is laid out this wide, and then scaled. */
#define WIDTH 960.0
#define MARGIN 18.0
#define CAPTION_HEIGHT 104.0
#define CAPTION_SIZE 22.0
#define DETAIL_SIZE 14.0
#define LARGEST_ZOOM 2.2

static void paint_within(cairo_t *cr, SlPainter *painter, SlRect bounds, SlRect room,
                         double largest_zoom, const SlLook *look) {
  double zoom = fmin(
      largest_zoom, fmin(room.width / fmax(bounds.width, 1), room.height / fmax(bounds.height, 1)));
  cairo_save(cr);
  cairo_translate(cr, sl_rect_center(room).x, sl_rect_center(room).y);
  cairo_scale(cr, zoom, zoom);
  cairo_translate(cr, -sl_rect_center(bounds).x, -sl_rect_center(bounds).y);
  sl_painter_paint(painter, cr, look);
  cairo_restore(cr);
}

static SlScene *draw_caption(const SlPicture *picture, guint step) {
  SlScene *scene = sl_scene_new();
  g_autoptr(SlTextContext) context = sl_text_context_new();
  SlBeat beat = sl_story_beat(picture, step, &scene->arena);
  g_auto(SlTextBuilder) heading = {0};
  sl_text_builder_init(&heading, &scene->arena);
  g_autofree char *count = g_strdup_printf("%u/%u   ", step, sl_story_length(picture));
  sl_text_add(&heading, count, SL_STYLE_MUTED);
  sl_text_append(&heading, beat.caption);
  const SlText lines[] = {sl_text_finish(&heading), beat.devices, beat.knowledge};
  double y = 0;
  for (guint i = 0; i < G_N_ELEMENTS(lines); i++) {
    SlItem line = sl_text_item(context, lines[i], i ? DETAIL_SIZE : CAPTION_SIZE,
                               WIDTH - 2 * MARGIN, PANGO_ALIGN_CENTER);
    sl_scene_add_text(scene, line, (SlPoint){-line.bounds.width / 2, y}, (SlMeaning){0},
                      step > picture->n_moments ? SL_INK_ALERT
                      : i == 1                  ? SL_INK_STATE
                                                : SL_INK_TEXT);
    y += line.bounds.height + (line.text.n_runs ? 4 : 0);
  }
  return scene;
}

void sl_paint_slide(cairo_t *cr, double width, double height, const SlPicture *picture,
                    SlPainter *painter, const SlPalette *palette, guint step) {
  cairo_save(cr);
  sl_set_source_color(cr, palette->inks[SL_INK_PAPER]);
  cairo_paint(cr);
  cairo_scale(cr, width / WIDTH, width / WIDTH);
  /* The caption's room is kept on every step, so that the diagram does not move. */
  double caption_height = sl_story_length(picture) ? CAPTION_HEIGHT : 0;
  SlRect room = {MARGIN, MARGIN, WIDTH - 2 * MARGIN,
                 fmax(height * WIDTH / width - 2 * MARGIN - caption_height, 1)};
  SlLook look = {.palette = palette};
  sl_story_look(picture, step, &look);
  paint_within(cr, painter, picture->scene->bounds, room, LARGEST_ZOOM, &look);
  if (step) {
    g_autoptr(SlScene) caption = draw_caption(picture, step);
    g_autoptr(SlPainter) caption_painter = sl_painter_new(caption);
    SlRect foot = {MARGIN, room.y + room.height + MARGIN / 2, room.width, caption_height};
    paint_within(cr, caption_painter, caption->bounds, foot, 1, &(SlLook){.palette = palette});
  }
  cairo_restore(cr);
}
