/* Turns each item of a scene into pen marks. */
#include "ui/diagram/pen.h"

#include <math.h>

#define LINE_WIDTH 1.2
#define HEAVY_LINE_WIDTH 2.2
#define HEAD_LENGTH 9.0
#define HEAD_WIDTH 3.6
#define DOUBLE_OFFSET 1.7
#define WAVE_LENGTH 10.0
#define WAVE_HEIGHT 2.3
#define WAVE_STEP 1.25
#define CORNER_RADIUS 5.0
#define CORNER_STEPS 4
#define FUTURE_STRENGTH 0.17

typedef SL_VECTOR(SlPoint) Path;

typedef struct {
  const SlLook *look;
  SlPen *pen;
  Path path;
} Drawing;

static SlColor blend(const SlLook *look, SlInk ink, double strength) {
  SlColor color = look->palette->inks[ink], paper = look->palette->inks[SL_INK_PAPER];
  return (SlColor){paper.red + (color.red - paper.red) * strength,
                   paper.green + (color.green - paper.green) * strength,
                   paper.blue + (color.blue - paper.blue) * strength};
}

SlColor sl_color_of_item(const SlLook *look, const SlItem *item, SlInk ink) {
  SlTone tone = item->meaning.tone;
  if (look->now && item->meaning.time > look->now)
    return blend(look, ink, FUTURE_STRENGTH);
  /* While a run is played, only its future is faint. */
  if (tone == SL_TONE_FADED && !look->now)
    return blend(look, ink, look->palette->faded_strength);
  return look->palette->inks[tone == SL_TONE_ALERT ? SL_INK_ALERT
                             : tone == SL_TONE_NEW ? SL_INK_NEW
                                                   : ink];
}

static double width_of(const SlItem *item) {
  return item->meaning.tone >= SL_TONE_ALERT ? HEAVY_LINE_WIDTH : LINE_WIDTH;
}

static SlPoint direction(SlPoint from, SlPoint to) {
  double length = fmax(hypot(to.x - from.x, to.y - from.y), 1e-9);
  return (SlPoint){(to.x - from.x) / length, (to.y - from.y) / length};
}

/* `along` the heading and `aside` from it. */
static SlPoint offset(SlPoint point, SlPoint heading, double along, double aside) {
  return (SlPoint){point.x + along * heading.x - aside * heading.y,
                   point.y + along * heading.y + aside * heading.x};
}

/* Each straight stretch gets a whole number of waves. Bends stay smooth, and the end stays straight
 * for the head to sit on. */
static void trace_wave(Path *path, const SlPoint *points, guint count) {
  SL_PUSH(*path, points[0]);
  for (guint i = 1; i < count; i++) {
    SlPoint heading = direction(points[i - 1], points[i]);
    double length = hypot(points[i].x - points[i - 1].x, points[i].y - points[i - 1].y);
    double waved = floor(fmax(length - 3, 0) / WAVE_LENGTH) * WAVE_LENGTH;
    bool is_slanted = fabs(heading.x * heading.y) > 0.01;
    for (guint step = 1; !is_slanted && step * WAVE_STEP <= waved; step++)
      SL_PUSH(*path, offset(points[i - 1], heading, step * WAVE_STEP,
                            WAVE_HEIGHT * sin(2 * G_PI * step * WAVE_STEP / WAVE_LENGTH)));
    SL_PUSH(*path, points[i]);
  }
}

static SlLineStyle style_of(const Drawing *drawing, const SlItem *item) {
  SlLineStyle style = {sl_color_of_item(drawing->look, item, item->ink), width_of(item), 0, 0};
  if (item->stroke == SL_STROKE_DASHED) {
    style.dash = 5;
    style.gap = 4.5;
  } else if (item->stroke == SL_STROKE_DOTTED) {
    style.width += 0.9;
    style.dash = 0.01;
    style.gap = 2.2 * style.width;
  }
  return style;
}

static void draw_succession(Drawing *drawing, const SlItem *item) {
  SlPoint start = item->points[0], tip = item->points[1], heading = direction(start, tip);
  SlLineStyle style = style_of(drawing, item);
  style.width *= 0.8;
  for (int side = -1; side <= 1; side += 2)
    drawing->pen->stroke(drawing->pen,
                         (SlPoint[]){offset(start, heading, 0, side * DOUBLE_OFFSET),
                                     offset(tip, heading, -2, side * DOUBLE_OFFSET)},
                         2, style);
  drawing->pen->stroke(
      drawing->pen,
      (SlPoint[]){offset(tip, heading, -5.5, -4.6), tip, offset(tip, heading, -5.5, 4.6)}, 3,
      style);
}

static void draw_line(Drawing *drawing, const SlItem *item) {
  if (item->stroke == SL_STROKE_DOUBLE) {
    draw_succession(drawing, item);
    return;
  }
  SlPen *pen = drawing->pen;
  guint count = item->n_points;
  g_autofree SlPoint *shaft = g_memdup2(item->points, count * sizeof(SlPoint));
  SlPoint tip = shaft[count - 1], heading = direction(shaft[count - 2], tip);
  SlLineStyle style = style_of(drawing, item);
  if (item->has_head)
    shaft[count - 1] = offset(tip, heading, -0.75 * HEAD_LENGTH, 0);
  if (item->stroke == SL_STROKE_WAVY) {
    drawing->path.length = 0;
    trace_wave(&drawing->path, shaft, count);
    pen->stroke(pen, drawing->path.items, drawing->path.length, style);
  } else {
    pen->stroke(pen, shaft, count, style);
  }
  double spread = HEAD_WIDTH + width_of(item) - LINE_WIDTH;
  if (item->has_head)
    pen->fill(pen,
              (SlPoint[]){tip, offset(tip, heading, -HEAD_LENGTH, spread),
                          offset(tip, heading, -0.75 * HEAD_LENGTH, 0),
                          offset(tip, heading, -HEAD_LENGTH, -spread)},
              4, style.color);
}

static void trace_box(Path *path, SlRect box, double radius) {
  path->length = 0;
  radius = fmin(radius, fmin(box.width, box.height) / 2);
  for (guint corner = 0; corner < 4; corner++) {
    SlPoint center = {corner == 0 || corner == 3 ? box.x + box.width - radius : box.x + radius,
                      corner < 2 ? box.y + box.height - radius : box.y + radius};
    for (guint step = 0; step <= CORNER_STEPS; step++) {
      double angle = (corner + (double)step / CORNER_STEPS) * G_PI_2;
      SL_PUSH(*path, (SlPoint){center.x + radius * cos(angle), center.y + radius * sin(angle)});
    }
  }
  SlPoint first = path->items[0];
  SL_PUSH(*path, first);
}

static void fill_box(Drawing *drawing, SlRect box, double radius, SlColor color) {
  trace_box(&drawing->path, box, radius);
  drawing->pen->fill(drawing->pen, drawing->path.items, drawing->path.length, color);
}

static void draw_outline(Drawing *drawing, const SlItem *item, double radius) {
  trace_box(&drawing->path, item->bounds, radius);
  drawing->pen->stroke(drawing->pen, drawing->path.items, drawing->path.length,
                       style_of(drawing, item));
}

static void draw_item(Drawing *drawing, const SlItem *item) {
  const SlLook *look = drawing->look;
  SlPen *pen = drawing->pen;
  SlColor color = sl_color_of_item(look, item, item->ink),
          paper = look->palette->inks[SL_INK_PAPER];
  SlPoint center = sl_rect_center(item->bounds);
  double radius = item->bounds.width / 2;
  if (item->kind == SL_ITEM_LINE) {
    draw_line(drawing, item);
  } else if (item->kind == SL_ITEM_TEXT) {
    if (item->opaque)
      fill_box(drawing, item->bounds, G_MAXDOUBLE, paper);
    pen->text(pen, item,
              &(SlTextColors){color, sl_color_of_item(look, item, SL_INK_MUTED),
                              sl_color_of_item(look, item, SL_INK_DIFFERENT)});
  } else if (item->kind == SL_ITEM_BOX || item->kind == SL_ITEM_RING) {
    draw_outline(drawing, item, item->kind == SL_ITEM_BOX ? CORNER_RADIUS : G_MAXDOUBLE);
  } else if (item->kind == SL_ITEM_DIAMOND) {
    pen->fill(pen,
              (SlPoint[]){{center.x - radius, center.y},
                          {center.x, center.y - radius},
                          {center.x + radius, center.y},
                          {center.x, center.y + radius}},
              4, color);
  } else {
    pen->disc(pen, center, radius, color);
    if (item->kind == SL_ITEM_HOLLOW_DOT)
      pen->disc(pen, center, radius - width_of(item) - 0.3, paper);
  }
}

static bool is_selected(const SlLook *look, const SlItem *item) {
  return (look->selected.kind && sl_target_equal(look->selected, item->meaning.target)) ||
         (look->selected_remark && look->selected_remark == item->meaning.remark) ||
         (look->now && look->now == item->meaning.time && item->kind != SL_ITEM_TEXT &&
          item->stroke != SL_STROKE_DOUBLE);
}

static void draw_highlight(Drawing *drawing, const SlItem *item) {
  SlColor color = blend(drawing->look, SL_INK_SELECTION, 0.3);
  if (item->kind == SL_ITEM_LINE)
    drawing->pen->stroke(drawing->pen, item->points, item->n_points,
                         (SlLineStyle){color, 10, 0, 0});
  else if (item->kind == SL_ITEM_TEXT || item->kind == SL_ITEM_BOX)
    fill_box(drawing, sl_rect_grow(item->bounds, item->kind == SL_ITEM_TEXT ? 2 : 0), CORNER_RADIUS,
             color);
  else
    drawing->pen->disc(drawing->pen, sl_rect_center(item->bounds), 2.2 * SL_NODE_RADIUS, color);
}

void sl_scene_draw(const SlScene *scene, const SlLook *look, SlPen *pen) {
  Drawing drawing = {look, pen, {0}};
  /* Highlights go underneath, then what is faded, so that neither hides anything. */
  for (guint layer = 0; layer < 3; layer++) {
    for (guint i = 0; i < scene->items.length; i++) {
      const SlItem *item = &scene->items.items[i];
      bool is_faint =
          item->meaning.tone == SL_TONE_FADED || (look->now && item->meaning.time > look->now);
      if (look->visible &&
          !sl_rects_overlap(*look->visible, sl_rect_grow(item->bounds, HEAD_LENGTH)))
        continue;
      if (layer == 0 && is_selected(look, item))
        draw_highlight(&drawing, item);
      else if (layer == (is_faint ? 1 : 2))
        draw_item(&drawing, item);
    }
  }
  g_free(drawing.path.items);
}
