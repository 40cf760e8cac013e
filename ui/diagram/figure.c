#include "ui/diagram/figure.h"

#include "ui/diagram/layout/grid.h"

void sl_figure_clear(SlFigure *figure) {
  g_free(figure->strands.items);
  g_free(figure->arrows.items);
  g_free(figure->notes.items);
  g_free(figure->unseen.items);
  sl_arena_clear(&figure->arena);
}

SlFigureStrand *sl_figure_add_strand(SlFigure *figure, guint height) {
  SL_PUSH(
      figure->strands,
      (SlFigureStrand){.height = height, .nodes = SL_NEW0(&figure->arena, SlFigureNode, height)});
  return &figure->strands.items[figure->strands.length - 1];
}

SlFigureNode sl_figure_node_for(const SlEvent *event, SlNode node) {
  bool of_state = sl_event_is_state(event);
  SlFigureNode drawn = {.mark = of_state ? SL_ITEM_HOLLOW_DOT : SL_ITEM_FILLED_DOT,
                        .ink = of_state ? SL_INK_STATE : SL_INK_TEXT,
                        .meaning.target = sl_target_at(SL_TARGET_NODE, node)};
  for (guint side = 0; side < 2; side++)
    drawn.stubs[side] =
        (SlStub){.present = side ? event->out != NULL : event->in != NULL,
                 .stroke = of_state ? SL_STROKE_WAVY : SL_STROKE_SOLID,
                 .ink = drawn.ink,
                 .meaning.target = sl_target_at(side ? SL_TARGET_OUTPUT : SL_TARGET_INPUT, node)};
  if (node.position)
    drawn.succession.target =
        sl_target_of_link((SlLink){SL_LINK_STRAND, {{node.strand, node.position - 1}, node}});
  return drawn;
}

SlScene *sl_figure_lay_out(const SlFigure *figure, PangoContext *context) {
  if (!figure->strands.length)
    return sl_scene_new();
  g_auto(SlGrid) grid = {0};
  sl_grid_init(&grid, figure);
  sl_grid_choose_columns(&grid);
  sl_grid_choose_rows(&grid);
  sl_grid_choose_lanes(&grid);
  sl_grid_measure(&grid, context);
  return sl_grid_draw(&grid, context);
}
