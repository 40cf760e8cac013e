#include "ui/diagram/layout/grid.h"

void sl_grid_init(SlGrid *grid, const SlFigure *figure) {
  *grid = (SlGrid){.figure = figure};
  guint n_strands = figure->strands.length;
  grid->first_node = SL_NEW0(&grid->arena, guint, n_strands + 1);
  grid->above = SL_NEW(&grid->arena, guint, n_strands);
  for (guint s = 0; s < n_strands; s++) {
    grid->first_node[s + 1] = grid->first_node[s] + figure->strands.items[s].height;
    grid->above[s] = SL_NOWHERE;
  }
  grid->n_nodes = grid->first_node[n_strands];
  grid->nodes = SL_NEW0(&grid->arena, SlGridNode, grid->n_nodes);
  for (guint s = 0; s < n_strands; s++)
    for (guint position = 0; position < figure->strands.items[s].height; position++)
      grid->nodes[grid->first_node[s] + position].place = (SlNode){s, position};

  grid->arrows = SL_NEW0(&grid->arena, SlGridArrow, figure->arrows.length);
  for (guint i = 0; i < figure->arrows.length; i++) {
    SlEdge edge = figure->arrows.items[i].edge;
    grid->arrows[i].ends[0].node = grid->first_node[edge.from.strand] + edge.from.position;
    grid->arrows[i].ends[1].node = grid->first_node[edge.to.strand] + edge.to.position;
  }
}

void sl_grid_clear(SlGrid *grid) {
  sl_arena_clear(&grid->arena);
}
