#include "ui/diagram/pen.h"

void sl_foreach_text_piece(const SlItem *item, PangoLayout *layout, const SlTextColors *colors,
                           void (*visit)(const SlTextPiece *piece, void *data), void *data) {
  PangoRectangle whole, line, run;
  pango_layout_get_extents(layout, NULL, &whole);
  g_autoptr(PangoLayoutIter) iter = pango_layout_get_iter(layout);
  do {
    SlTextPiece piece = {.whole_text = pango_layout_get_text(layout),
                         .glyphs = pango_layout_iter_get_run_readonly(iter)};
    if (!piece.glyphs)
      continue;
    pango_layout_iter_get_run_extents(iter, NULL, &run);
    pango_layout_iter_get_line_extents(iter, NULL, &line);
    double baseline =
        item->bounds.y + pango_units_to_double(pango_layout_iter_get_baseline(iter) - whole.y);
    piece.run = sl_text_run_at(item->text, (guint)piece.glyphs->item->offset);
    piece.origin = (SlPoint){item->bounds.x + pango_units_to_double(run.x - whole.x),
                             baseline - piece.run->font.rise * item->size};
    piece.line = (SlRect){item->bounds.x + pango_units_to_double(line.x - whole.x), baseline,
                          pango_units_to_double(line.width), pango_units_to_double(line.height)};
    piece.color = sl_color_of_run(colors, piece.run);
    visit(&piece, data);
  } while (pango_layout_iter_next_run(iter));
}
