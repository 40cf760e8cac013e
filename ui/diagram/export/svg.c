/* cairo's SVG turns text into outlines. This keeps it as text. */
#include "ui/diagram/export/export.h"

typedef struct {
  SlPen pen;
  GString *out;
  PangoContext *context;
  const SlItem *item; /* the text being written */
  double baseline;    /* of its open line */
  bool line_is_open;
} SvgPen;

void sl_append_xml_text(GString *out, const char *text, gssize length) {
  for (const char *at = text; length < 0 ? *at : at < text + length; at = g_utf8_next_char(at)) {
    gunichar character = g_utf8_get_char(at);
    if (character < 0x80 && strchr("<>&\"'", (int)character))
      g_string_append_printf(out, "&#%u;", character);
    else if ((character < ' ' && character != '\n' && character != '\t') ||
             (character | 1) == 0xffff)
      g_string_append_unichar(out, 0xfffd);
    else
      g_string_append_unichar(out, character);
  }
}

static void number_attribute(GString *out, const char *name, double value) {
  g_string_append_printf(out, " %s=\"", name);
  sl_append_number(out, value);
  g_string_append_c(out, '"');
}

static void color_attribute(GString *out, const char *name, SlColor color) {
  g_string_append_printf(out, " %s=\"#", name);
  sl_append_color(out, color);
  g_string_append_c(out, '"');
}

static GString *begin_shape(SlPen *pen, const char *element, const SlPoint *points, guint count) {
  GString *out = ((SvgPen *)pen)->out;
  g_string_append_printf(out, "<%s points=\"", element);
  for (guint i = 0; i < count; i++) {
    sl_append_number(i ? g_string_append_c(out, ' ') : out, points[i].x);
    sl_append_number(g_string_append_c(out, ','), points[i].y);
  }
  return g_string_append_c(out, '"');
}

static void stroke(SlPen *pen, const SlPoint *points, guint count, SlLineStyle style) {
  GString *out = g_string_append(begin_shape(pen, "polyline", points, count), " fill=\"none\"");
  color_attribute(out, "stroke", style.color);
  number_attribute(out, "stroke-width", style.width);
  if (style.gap > 0) {
    sl_append_number(g_string_append(out, " stroke-dasharray=\""), style.dash);
    sl_append_number(g_string_append_c(out, ' '), style.gap);
    g_string_append_c(out, '"');
  }
  g_string_append(out, "/>\n");
}

static void fill(SlPen *pen, const SlPoint *points, guint count, SlColor color) {
  GString *out = begin_shape(pen, "polygon", points, count);
  color_attribute(out, "fill", color);
  g_string_append(out, "/>\n");
}

static void disc(SlPen *pen, SlPoint center, double radius, SlColor color) {
  GString *out = g_string_append(((SvgPen *)pen)->out, "<circle");
  number_attribute(out, "cx", center.x);
  number_attribute(out, "cy", center.y);
  number_attribute(out, "r", radius);
  color_attribute(out, "fill", color);
  g_string_append(out, "/>\n");
}

static void end_line(SvgPen *svg) {
  if (svg->line_is_open)
    g_string_append(svg->out, "</text>\n");
  svg->line_is_open = false;
}

static void write_piece(const SlTextPiece *piece, void *data) {
  SvgPen *svg = data;
  GString *out = svg->out;
  SlFont font = piece->run->font;
  if (piece->line.y != svg->baseline)
    end_line(svg);
  if (!svg->line_is_open)
    g_string_append(out, "<text xml:space=\"preserve\">");
  svg->line_is_open = true;
  svg->baseline = piece->line.y;

  g_string_append(out, "<tspan");
  number_attribute(out, "x", piece->origin.x);
  number_attribute(out, "y", piece->origin.y);
  number_attribute(out, "font-size", svg->item->size * font.scale);
  color_attribute(out, "fill", piece->color);
  if (font.style & SL_STYLE_MATH)
    g_string_append(out, " font-family=\"DejaVu Serif, serif\" font-style=\"italic\"");
  if (font.style & (SL_STYLE_BOLD | SL_STYLE_DIFFERENT))
    g_string_append(out, " font-weight=\"bold\"");
  sl_append_xml_text(g_string_append_c(out, '>'), piece->whole_text + piece->glyphs->item->offset,
                     piece->glyphs->item->length);
  g_string_append(out, "</tspan>");
}

static void text(SlPen *pen, const SlItem *item, const SlTextColors *colors) {
  SvgPen *svg = (SvgPen *)pen;
  g_autoptr(PangoLayout) layout =
      sl_text_layout(svg->context, item->text, item->size, item->wrap, item->alignment);
  svg->item = item;
  sl_foreach_text_piece(item, layout, colors, write_piece, svg);
  end_line(svg);
}

void sl_write_svg(GString *out, const SlScene *scene) {
  SlRect page = sl_page_of(scene);
  SlLook look = sl_printed_look();
  g_string_append(out, "<svg xmlns=\"http://www.w3.org/2000/svg\"");
  number_attribute(out, "width", page.width);
  number_attribute(out, "height", page.height);
  const double view_box[] = {page.x, page.y, page.width, page.height};
  for (guint i = 0; i < G_N_ELEMENTS(view_box); i++)
    sl_append_number(g_string_append(out, i ? " " : " viewBox=\""), view_box[i]);
  g_string_append(out, "\" font-family=\"DejaVu Sans, sans-serif\" stroke-linecap=\"round\" "
                       "stroke-linejoin=\"round\">\n");

  g_autoptr(SlTextContext) context = sl_text_context_new();
  SvgPen svg = {.pen = {stroke, fill, disc, text}, .out = out, .context = context};
  double right = page.x + page.width, bottom = page.y + page.height;
  fill(&svg.pen, (SlPoint[]){{page.x, page.y}, {right, page.y}, {right, bottom}, {page.x, bottom}},
       4, look.palette->inks[SL_INK_PAPER]);
  sl_scene_draw(scene, &look, &svg.pen);
  g_string_append(out, "</svg>\n");
}
