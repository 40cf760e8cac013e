/* Gives each bent end of an arrow a lane beside its strand. Runs leave their lanes outwards, so
 * the lane that goes furthest is innermost. Arrows that fan out from one node share theirs. */
#include "ui/diagram/layout/grid.h"

typedef struct {
  SlGridEnd *end;
  guint column, top, bottom;
  bool goes_down; /* from its node to its run */
  guint bus;      /* equal for those that may share */
} Lane;

static int compare_lanes(const void *first, const void *second) {
  const Lane *a = first, *b = second;
  if (a->column != b->column)
    return (int)a->column - (int)b->column;
  if (a->goes_down != b->goes_down)
    return a->goes_down - b->goes_down;
  return a->goes_down ? (int)b->bottom - (int)a->bottom : (int)a->top - (int)b->top;
}

static bool are_back_to_back(const Lane *a, const Lane *b) {
  return a->end->node == b->end->node && a->goes_down != b->goes_down;
}

static bool is_blocked(const Lane *lane, const Lane *placed, guint n_placed) {
  for (guint i = n_placed; i-- > 0 && placed[i].column == lane->column;)
    if (placed[i].end->side == lane->end->side && placed[i].end->lane == lane->end->lane &&
        placed[i].bus != lane->bus && placed[i].top <= lane->bottom &&
        lane->top <= placed[i].bottom && !are_back_to_back(lane, &placed[i]))
      return true;
  return false;
}

void sl_grid_choose_lanes(SlGrid *grid) {
  g_autoptr(GArray) lanes = g_array_new(FALSE, FALSE, sizeof(Lane));
  for (guint i = 0; i < grid->figure->arrows.length; i++) {
    SlGridArrow *arrow = &grid->arrows[i];
    const SlFigureArrow *drawn = &grid->figure->arrows.items[i];
    for (guint e = 0; e < 2; e++) {
      const SlGridNode *node = sl_grid_end_node(grid, &arrow->ends[e]);
      /* Dashes and waves would not coincide along a shared lane. */
      bool shares =
          e == 0 && drawn->stroke == SL_STROKE_SOLID && drawn->meaning.tone != SL_TONE_ALERT;
      Lane lane = {&arrow->ends[e],
                   node->column,
                   MIN(node->row, arrow->row),
                   MAX(node->row, arrow->row),
                   node->row < arrow->row,
                   shares ? arrow->ends[0].node : grid->n_nodes + i};
      if (arrow->ends[e].has_lane)
        g_array_append_val(lanes, lane);
    }
  }
  g_array_sort(lanes, compare_lanes);
  for (guint i = 0; i < lanes->len; i++)
    while (is_blocked(&g_array_index(lanes, Lane, i), &g_array_index(lanes, Lane, 0), i))
      g_array_index(lanes, Lane, i).end->lane++;
}
