/* A LaTeX document that pdflatex compiles as it is, around a tikzpicture that can be lifted out. */
#include "ui/diagram/export/export.h"

/* TeX cannot measure more than 16383 pt. */
#define LARGEST_PAGE 14000.0
#define POINTS_PER_UNIT 0.72

typedef struct {
  SlPen pen;
  GString *out;
  PangoContext *context;
  SlRect page;
  double unit;        /* points to a scene unit */
  const SlItem *item; /* the text being written */
  double baseline;    /* of its open line */
  bool line_is_open;
} TikzPen;

/* These keep to the Computer Modern fonts, which every TeX has as outlines. */
static const struct {
  gunichar character;
  const char *tex;
} symbols[] = {
    {'\\', "\\ensuremath{\\backslash}"},
    {'{', "\\ensuremath{\\{}"},
    {'}', "\\ensuremath{\\}}"},
    {'$', "{\\upshape\\char36}"},
    {'&', "\\&"},
    {'#', "\\#"},
    {'%', "\\%"},
    {'_', "\\textunderscore{}"},
    {'^', "\\textasciicircum{}"},
    {'~', "\\textasciitilde{}"},
    {'<', "\\textless{}"},
    {'>', "\\textgreater{}"},
    {'|', "\\ensuremath{|}"},
    {'"', "{\\ttfamily\\char34}"},
    {'`', "{}`{}"},
    {'-', "-{}"},
    {' ', "\\ "},
    {0xa0, "~"},
    {0xb7, "\\ensuremath{\\cdot}"},
    {0xb9, "\\textsuperscript{1}"},
    {0x207b, "\\textsuperscript{\\ensuremath{-}}"},
    {0x2060, ""},
    {0x201c, "``"},
    {0x201d, "''"},
    {0x2026, "\\dots{}"},
    {0x2983, "\\ensuremath{\\{\\!|}"},
    {0x2984, "\\ensuremath{|\\!\\}}"},
    {0x2260, "\\ensuremath{\\neq}"},
    {0x2208, "\\ensuremath{\\in}"},
    {0x2605, "\\ensuremath{\\star}"},
    {0x2702, "\\ensuremath{\\not\\to}"},
    {0x2717, "\\ensuremath{\\times}"},
    {0x2295, "\\ensuremath{\\oplus}"},
    {0x2296, "\\ensuremath{\\ominus}"},
    {0x26a0, "(!)"},
    {0x21d2, "\\ensuremath{\\Rightarrow}"},
    {0x21dd, "\\ensuremath{\\sim\\!\\!\\to}"},
    {0x227a, "\\ensuremath{\\prec}"},
    {0x2018, "`{}"},
    {0x2019, "'{}"},
    {0xd7, "\\ensuremath{\\times}"},
    {0x2192, "\\ensuremath{\\to}"},
};

/* pdflatex stops at a character that its fonts lack, so the rest are written by their numbers. */
static void append_character(GString *out, gunichar character) {
  for (guint i = 0; i < G_N_ELEMENTS(symbols); i++) {
    if (symbols[i].character == character) {
      g_string_append(out, symbols[i].tex);
      return;
    }
  }
  bool is_plain_accent = character >= 0xc0 && character <= 0xff && g_unichar_isalpha(character) &&
                         (character & 0x0f) != 0x0e && (character & 0x1f) != 0x10;
  if ((character >= ' ' && character < 0x7f) || is_plain_accent)
    g_string_append_unichar(out, character);
  else if (character >= 0x2776 && character <= 0x277f)
    g_string_append_printf(out, "{\\ooalign{\\hfil\\scalebox{0.75}{%u}\\hfil\\crcr$\\bigcirc$}}",
                           character - 0x2775);
  else
    g_string_append_printf(out, "[U+%04X]", character);
}

static void append_point(const TikzPen *tikz, SlPoint point) {
  sl_append_number(g_string_append_c(tikz->out, '('), point.x - tikz->page.x);
  sl_append_number(g_string_append_c(tikz->out, ','), point.y - tikz->page.y);
  g_string_append_c(tikz->out, ')');
}

static void append_length(const TikzPen *tikz, const char *before, double length) {
  sl_append_number(g_string_append(tikz->out, before), length * tikz->unit);
  g_string_append(tikz->out, "pt");
}

static void begin_path(const TikzPen *tikz, const char *command, SlColor color) {
  sl_append_color(g_string_append(tikz->out, "\\definecolor{ink}{HTML}{"), color);
  g_string_append_printf(tikz->out, "}\\%s[ink", command);
}

static void end_path(const TikzPen *tikz, const SlPoint *points, guint count) {
  for (guint i = 0; i < count; i++) {
    g_string_append(tikz->out, !i ? "] " : i % 6 ? "--" : "\n  --");
    append_point(tikz, points[i]);
  }
  g_string_append(tikz->out, ";\n");
}

static void stroke(SlPen *pen, const SlPoint *points, guint count, SlLineStyle style) {
  const TikzPen *tikz = (TikzPen *)pen;
  begin_path(tikz, "draw", style.color);
  append_length(tikz, ",line width=", style.width);
  if (style.gap > 0) {
    append_length(tikz, ",dash pattern=on ", style.dash);
    append_length(tikz, " off ", style.gap);
  }
  end_path(tikz, points, count);
}

static void fill(SlPen *pen, const SlPoint *points, guint count, SlColor color) {
  begin_path((TikzPen *)pen, "fill", color);
  end_path((TikzPen *)pen, points, count);
}

static void disc(SlPen *pen, SlPoint center, double radius, SlColor color) {
  const TikzPen *tikz = (TikzPen *)pen;
  begin_path(tikz, "fill", color);
  g_string_append(tikz->out, "] ");
  append_point(tikz, center);
  append_length(tikz, " circle (", radius);
  g_string_append(tikz->out, ");\n");
}

static void end_line(TikzPen *tikz) {
  if (tikz->line_is_open)
    g_string_append(tikz->out, "};\n");
  tikz->line_is_open = false;
}

/* TeX sets each line itself, in the document's fonts, at the place that Pango found for it. */
static void write_piece(const SlTextPiece *piece, void *data) {
  TikzPen *tikz = data;
  GString *out = tikz->out;
  SlFont font = piece->run->font;
  if (piece->line.y != tikz->baseline)
    end_line(tikz);
  if (!tikz->line_is_open) {
    bool is_centred = tikz->item->alignment == PANGO_ALIGN_CENTER;
    g_string_append_printf(out, "\\node[anchor=%s] at ", is_centred ? "base" : "base west");
    append_point(
        tikz, (SlPoint){piece->line.x + (is_centred ? piece->line.width / 2 : 0), piece->line.y});
    g_string_append(out, " {");
  }
  tikz->line_is_open = true;
  tikz->baseline = piece->line.y;

  append_length(tikz, "\\raisebox{", font.rise * tikz->item->size);
  sl_append_color(g_string_append(out, "}{\\color[HTML]{"), piece->color);
  append_length(tikz, "}\\fontsize{", tikz->item->size * font.scale);
  g_string_append(out, font.style & SL_STYLE_MATH ? "}{0}\\rmfamily\\itshape" : "}{0}\\sffamily");
  g_string_append(out, font.style & (SL_STYLE_BOLD | SL_STYLE_DIFFERENT) ? "\\bfseries{}" : "{}");
  const char *start = piece->whole_text + piece->glyphs->item->offset;
  for (const char *at = start; at < start + piece->glyphs->item->length; at = g_utf8_next_char(at))
    append_character(out, g_utf8_get_char(at));
  g_string_append(out, "}%\n  ");
}

static void text(SlPen *pen, const SlItem *item, const SlTextColors *colors) {
  TikzPen *tikz = (TikzPen *)pen;
  g_autoptr(PangoLayout) layout =
      sl_text_layout(tikz->context, item->text, item->size, item->wrap, item->alignment);
  tikz->item = item;
  sl_foreach_text_piece(item, layout, colors, write_piece, tikz);
  end_line(tikz);
}

void sl_write_tikz(GString *out, const SlScene *scene) {
  g_autoptr(SlTextContext) context = sl_text_context_new();
  SlRect page = sl_page_of(scene);
  TikzPen tikz = {{stroke, fill, disc, text}, out, context, page, POINTS_PER_UNIT, NULL, 0, false};
  while (tikz.unit * MAX(page.width, page.height) > LARGEST_PAGE)
    tikz.unit /= 2;
  g_string_append(out,
                  "% Drawn by Strandloom. To use the picture in a paper, copy the tikzpicture.\n"
                  "\\RequirePackage{fix-cm}\n\\documentclass{article}\n\\usepackage{tikz}\n\\begin{"
                  "document}\n");
  append_length(&tikz, "\\pdfpagewidth=", page.width);
  append_length(&tikz, " \\pdfpageheight=", page.height);
  g_string_append(out, " \\hoffset=-1in \\voffset=-1in\n\\shipout\\hbox{%\n");
  append_length(&tikz, "\\begin{tikzpicture}[x=", 1);
  append_length(&tikz, ",y=", -1);
  g_string_append(
      out, ",line cap=round,line join=round,inner sep=0]\n\\useasboundingbox (0,0) rectangle ");
  append_point(&tikz, (SlPoint){page.x + page.width, page.y + page.height});
  g_string_append(out, ";\n");
  SlLook look = sl_printed_look();
  sl_scene_draw(scene, &look, &tikz.pen);
  g_string_append(out, "\\end{tikzpicture}}\n\\end{document}\n");
}
