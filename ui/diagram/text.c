#include "ui/diagram/text.h"

#include <pango/pangocairo.h>

#define PLAIN_FAMILY "DejaVu Sans"
#define MATH_FAMILY "DejaVu Serif"
#define SCRIPT_SCALE 0.76
#define SMALLEST_SCALE 0.6

void sl_text_builder_init(SlTextBuilder *builder, SlArena *arena) {
  *builder = (SlTextBuilder){.arena = arena, .font = {.scale = 1}};
}

void sl_text_builder_clear(SlTextBuilder *builder) {
  g_free(builder->runs.items);
}

void sl_text_add(SlTextBuilder *builder, const char *text, guint style) {
  SlRun run = {sl_arena_strndup(builder->arena, text, strlen(text)), builder->font};
  run.font.style |= style;
  if (*text)
    SL_PUSH(builder->runs, run);
}

void sl_text_append(SlTextBuilder *builder, SlText text) {
  SlFont outer = builder->font;
  for (guint i = 0; i < text.n_runs; i++) {
    SlFont font = text.runs[i].font;
    builder->font = (SlFont){outer.style | font.style, outer.scale * font.scale,
                             outer.rise + outer.scale * font.rise};
    sl_text_add(builder, text.runs[i].text, 0);
  }
  builder->font = outer;
}

static SlFont shift(SlTextBuilder *builder, double rise) {
  SlFont before = builder->font;
  builder->font.rise += rise * before.scale;
  builder->font.scale = MAX(before.scale * SCRIPT_SCALE, SMALLEST_SCALE);
  return before;
}

SlFont sl_text_lower(SlTextBuilder *builder) {
  return shift(builder, -0.24);
}

SlFont sl_text_raise(SlTextBuilder *builder) {
  return shift(builder, 0.38);
}

SlText sl_text_finish(SlTextBuilder *builder) {
  SlText text = {builder->runs.length,
                 SL_COPY(builder->arena, builder->runs.items, builder->runs.length)};
  builder->runs.length = 0;
  return text;
}

SlText sl_text_of(SlArena *arena, const char *text, guint style) {
  g_auto(SlTextBuilder) builder = {0};
  sl_text_builder_init(&builder, arena);
  sl_text_add(&builder, text, style);
  return sl_text_finish(&builder);
}

char *sl_text_to_plain(SlText text) {
  GString *plain = g_string_new(NULL);
  SlFont previous = {.scale = 1};
  for (guint i = 0; i < text.n_runs; i++) {
    SlFont font = text.runs[i].font;
    if (font.scale < previous.scale && font.rise != previous.rise)
      g_string_append_c(plain, font.rise < previous.rise ? '_' : '^');
    g_string_append(plain, text.runs[i].text);
    previous = font;
  }
  return g_string_free(plain, FALSE);
}

char *sl_text_to_markup(SlText text) {
  GString *markup = g_string_new(NULL);
  for (guint i = 0; i < text.n_runs; i++) {
    SlFont font = text.runs[i].font;
    g_autofree char *escaped = g_markup_escape_text(text.runs[i].text, -1);
    g_string_append(markup, "<span");
    if (font.style & SL_STYLE_MATH)
      g_string_append(markup, " face='" MATH_FAMILY "' style='italic'");
    if (font.style & (SL_STYLE_BOLD | SL_STYLE_DIFFERENT))
      g_string_append(markup, " weight='bold'");
    if (font.style & SL_STYLE_MUTED)
      g_string_append(markup, " alpha='65%'");
    if (font.scale != 1)
      g_string_append_printf(markup, " size='%d%%' rise='%d'", (int)(font.scale * 100),
                             (int)(font.rise * 10 * PANGO_SCALE));
    g_string_append_printf(markup, ">%s</span>", escaped);
  }
  return g_string_free(markup, FALSE);
}

PangoContext *sl_text_context_new(void) {
  PangoContext *context = pango_font_map_create_context(pango_cairo_font_map_get_default());
  cairo_font_options_t *options = cairo_font_options_create();
  cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
  cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
  cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
  pango_cairo_context_set_font_options(context, options);
  cairo_font_options_destroy(options);
  pango_context_set_round_glyph_positions(context, FALSE);
  pango_context_set_language(context, pango_language_from_string("en"));
  return context;
}

static void add_attribute(PangoAttrList *list, PangoAttribute *attribute, guint start, guint end) {
  attribute->start_index = start;
  attribute->end_index = end;
  pango_attr_list_insert(list, attribute);
}

PangoLayout *sl_text_layout(PangoContext *context, SlText text, double size, double wrap,
                            PangoAlignment alignment) {
  g_autoptr(GString) plain = g_string_new(NULL);
  g_autoptr(PangoAttrList) attributes = pango_attr_list_new();
  g_autoptr(PangoFontDescription) face = pango_font_description_new();
  for (guint i = 0; i < text.n_runs; i++) {
    SlFont font = text.runs[i].font;
    guint start = (guint)plain->len, end = (guint)g_string_append(plain, text.runs[i].text)->len;
    bool is_math = font.style & SL_STYLE_MATH;
    pango_font_description_set_family_static(face, is_math ? MATH_FAMILY : PLAIN_FAMILY);
    pango_font_description_set_style(face, is_math ? PANGO_STYLE_ITALIC : PANGO_STYLE_NORMAL);
    pango_font_description_set_weight(face, font.style & (SL_STYLE_BOLD | SL_STYLE_DIFFERENT)
                                                ? PANGO_WEIGHT_BOLD
                                                : PANGO_WEIGHT_NORMAL);
    pango_font_description_set_absolute_size(face, size * font.scale * PANGO_SCALE);
    add_attribute(attributes, pango_attr_font_desc_new(face), start, end);
    add_attribute(attributes, pango_attr_rise_new(pango_units_from_double(font.rise * size)), start,
                  end);
    /* A variable's name may have hyphens, which are no place to break it. */
    if (is_math)
      add_attribute(attributes, pango_attr_allow_breaks_new(FALSE), start, end);
    /* Colours are set when painting. This keeps Pango from joining runs that differ only so. */
    add_attribute(attributes, pango_attr_foreground_alpha_new((guint16)(G_MAXUINT16 - font.style)),
                  start, end);
  }
  PangoLayout *layout = pango_layout_new(context);
  pango_layout_set_auto_dir(layout, FALSE);
  pango_layout_set_text(layout, plain->str, (int)plain->len);
  pango_layout_set_attributes(layout, attributes);
  pango_layout_set_alignment(layout, alignment);
  pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
  pango_layout_set_width(layout, wrap > 0 ? pango_units_from_double(wrap) : -1);
  return layout;
}

const SlRun *sl_text_run_at(SlText text, guint byte) {
  guint i = 0;
  for (; i + 1 < text.n_runs && byte >= strlen(text.runs[i].text); i++)
    byte -= (guint)strlen(text.runs[i].text);
  return &text.runs[i];
}
