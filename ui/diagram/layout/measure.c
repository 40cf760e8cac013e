/* Measures the text, and spaces the columns and rows so that all of it fits. */
#include "ui/diagram/layout/grid.h"

#include <math.h>

#define LABEL_WRAP 270.0
#define CAPTION_WRAP 170.0
#define STRAND_REACH 10.0
#define FIRST_LANE 22.0
#define LANE_SPACING 15.0
#define NARROWEST_GAP 26.0
#define SHORTEST_RUN 44.0
#define POST_SPACING 14.0
#define LOWEST_ROW 34.0
#define ROW_PADDING 11.0
#define BADGE_HEIGHT 18.0
#define ABOVE_BADGED_NODE 14.0

/* The columns from `left` to `right` must be this far apart. */
typedef struct {
  guint left, right;
  double distance;
} Need;

typedef struct {
  SlGrid *grid;
  PangoContext *context;
  float *contents; /* by row, then column: the width of what lies between that post and the next */
  double *ascents, *descents;
} Ruler;

static void widen_post(const SlGrid *grid, guint row, guint column, guint side, double reach) {
  SlPost *post = sl_grid_post(grid, row, column);
  post->reach[side] = fmaxf(post->reach[side], (float)reach);
  post->reach[1 - side] = fmaxf(post->reach[1 - side], 1);
}

static void measure_strands(Ruler *ruler) {
  SlGrid *grid = ruler->grid;
  for (guint s = 0; s < grid->figure->strands.length; s++) {
    const SlGridNode *first = &grid->nodes[grid->first_node[s]],
                     *last = &grid->nodes[grid->first_node[s + 1] - 1];
    grid->captions[s] = sl_text_item(ruler->context, grid->figure->strands.items[s].caption,
                                     SL_LABEL_SIZE, CAPTION_WRAP, PANGO_ALIGN_CENTER);
    sl_grid_post(grid, first->row, first->column)->caption_reach =
        (float)(grid->captions[s].bounds.width / 2 + 3);
    for (guint side = 0; side < 2; side++)
      for (guint row = first->row; row <= last->row; row++)
        widen_post(grid, row, first->column, side, STRAND_REACH);
    for (const SlGridNode *node = first + 1; node <= last; node++) {
      if (sl_figure_node(grid->figure, node->place)->badge.n_runs) {
        ruler->descents[node[-1].row] = SL_BADGE_DROP + BADGE_HEIGHT;
        ruler->ascents[node->row] = ABOVE_BADGED_NODE;
      }
    }
  }
}

static double reach_with_caption(const SlPost *post, guint side) {
  return fmaxf(post->reach[side], post->caption_reach);
}

static void lift_captions(Ruler *ruler) {
  SlGrid *grid = ruler->grid;
  for (guint row = 0; row < grid->n_rows; row++)
    grid->caption_lifts[row] = fmax(ruler->ascents[row] + 2, SL_LOWEST_CAPTION);
  for (guint s = 0; s < grid->figure->strands.length; s++) {
    guint row = grid->nodes[grid->first_node[s]].row;
    ruler->ascents[row] =
        fmax(ruler->ascents[row], grid->caption_lifts[row] + grid->captions[s].bounds.height);
  }
}

/* A lane keeps clear of any caption that it passes, and so then must the lanes outside it. */
static void measure_lanes(SlGrid *grid) {
  double *innermost = SL_NEW0(&grid->arena, double, 2 * grid->n_columns);
  for (guint pass = 0; pass < 2; pass++) {
    for (guint i = 0; i < 2 * grid->figure->arrows.length; i++) {
      SlGridArrow *arrow = &grid->arrows[i / 2];
      SlGridEnd *end = &arrow->ends[i % 2];
      const SlGridNode *node = sl_grid_end_node(grid, end);
      double *base = &innermost[2 * node->column + end->side];
      guint top = MIN(node->row, arrow->row), bottom = MAX(node->row, arrow->row);
      end->offset = end->has_lane ? fmax(*base, FIRST_LANE) + LANE_SPACING * end->lane : 0;
      for (guint row = top; end->has_lane && row <= bottom; row++) {
        if (pass)
          widen_post(grid, row, node->column, end->side, end->offset + 5);
        else if (row > top)
          *base =
              fmax(*base, reach_with_caption(sl_grid_post(grid, row, node->column), end->side) + 5);
      }
    }
  }
}

/* An arrow on its way down to a lane must get there before the next caption in the column. */
static void clear_captions(Ruler *ruler, const SlGridArrow *arrow) {
  for (guint e = 0; e < 2; e++) {
    const SlGridNode *node = sl_grid_end_node(ruler->grid, &arrow->ends[e]);
    if (node->row < arrow->row &&
        sl_grid_post(ruler->grid, node->row + 1, node->column)->caption_reach > 0)
      ruler->descents[node->row] =
          fmax(ruler->descents[node->row], SL_INNER_LANE_DROP - ROW_PADDING / 2);
  }
}

/* The next column to that side with a post on the row, or SL_NOWHERE. */
static guint next_post(const SlGrid *grid, guint row, guint column, guint side) {
  do
    column += side == SL_RIGHT ? 1 : -1U;
  while (column < grid->n_columns && sl_grid_post(grid, row, column)->reach[0] == 0);
  return column < grid->n_columns ? column : SL_NOWHERE;
}

static float *contents_at(const Ruler *ruler, guint row, guint left) {
  return &ruler->contents[(gsize)row * ruler->grid->n_columns + left];
}

static SlItem measure_label(Ruler *ruler, SlText text, guint row, bool below) {
  SlItem item = sl_text_item(ruler->context, text, SL_LABEL_SIZE, LABEL_WRAP, PANGO_ALIGN_CENTER);
  double *extent = below ? &ruler->descents[row] : &ruler->ascents[row];
  *extent = fmax(*extent, item.bounds.height + SL_LABEL_CLEARANCE);
  return item;
}

static void measure_stubs(Ruler *ruler, SlGridNode *node) {
  const SlStub *stubs = sl_figure_node(ruler->grid->figure, node->place)->stubs;
  for (guint i = 0; i < 2; i++) {
    if (!stubs[i].present)
      continue;
    node->stub_labels[i] = measure_label(ruler, stubs[i].label, node->row, false);
    guint left = node->stub_sides[i] == SL_RIGHT
                     ? node->column
                     : next_post(ruler->grid, node->row, node->column, SL_LEFT);
    if (left != SL_NOWHERE)
      *contents_at(ruler, node->row, left) +=
          (float)(sl_stub_length(&node->stub_labels[i]) + SL_LABEL_PADDING);
  }
}

/* A label goes in the stretch of the run with the most room, and of equals nearest the sender.
 * Where two messages are shown, each goes at its own end. */
static void choose_stretches(const SlGrid *grid, SlGridArrow *arrow, bool has_two_labels) {
  guint column = sl_grid_end_node(grid, &arrow->ends[0])->column;
  guint last = sl_grid_end_node(grid, &arrow->ends[1])->column;
  SlGridLabel *sent = &arrow->labels[0], *received = &arrow->labels[1];
  if (column == last) {
    sent->left = received->left = column;
    sent->right = received->right = SL_NOWHERE;
  }
  while (column != last) {
    guint next = next_post(grid, arrow->row, column, column < last ? SL_RIGHT : SL_LEFT);
    received->left = MIN(column, next);
    received->right = MAX(column, next);
    if (!sent->right ||
        (!has_two_labels && received->right - received->left > sent->right - sent->left))
      *sent = *received;
    column = next;
  }
  received->below = has_two_labels && sent->left == received->left;
}

static void measure_arrow(Ruler *ruler, SlGridArrow *arrow, const SlFigureArrow *drawn) {
  choose_stretches(ruler->grid, arrow, drawn->received.n_runs && drawn->label.n_runs);
  clear_captions(ruler, arrow);
  double widest = 0;
  for (guint i = 0; i < 2; i++) {
    SlGridLabel *label = &arrow->labels[i];
    label->item =
        measure_label(ruler, i ? drawn->received : drawn->label, arrow->row, label->below);
    double width = fmax(label->item.bounds.width + SL_LABEL_PADDING, SHORTEST_RUN - POST_SPACING);
    double counted = i && label->left == arrow->labels[0].left ? widest : 0;
    *contents_at(ruler, arrow->row, label->left) += (float)fmax(width - counted, 0);
    widest = width;
  }
}

static int compare_spans(const void *first, const void *second) {
  const Need *a = first, *b = second;
  return (int)(a->right - a->left) - (int)(b->right - b->left);
}

static GArray *gather_needs(const Ruler *ruler) {
  const SlGrid *grid = ruler->grid;
  GArray *needs = g_array_new(FALSE, FALSE, sizeof(Need));
  for (guint row = 0; row < grid->n_rows; row++) {
    guint left = next_post(grid, row, SL_NOWHERE, SL_RIGHT);
    for (guint right;
         left != SL_NOWHERE && (right = next_post(grid, row, left, SL_RIGHT)) != SL_NOWHERE;
         left = right) {
      const SlPost *a = sl_grid_post(grid, row, left), *b = sl_grid_post(grid, row, right);
      double for_labels = a->reach[SL_RIGHT] + *contents_at(ruler, row, left) + b->reach[SL_LEFT];
      double for_captions = reach_with_caption(a, SL_RIGHT) + reach_with_caption(b, SL_LEFT);
      Need need = {left, right, fmax(for_labels, for_captions) + POST_SPACING};
      g_array_append_val(needs, need);
    }
  }
  g_array_sort(needs, compare_spans);
  return needs;
}

/* Needs that span fewer gaps are met first. A wider one shares what it still lacks among its gaps.
 */
static void space_columns(const Ruler *ruler) {
  SlGrid *grid = ruler->grid;
  g_autoptr(GArray) needs = gather_needs(ruler);
  double *extra = SL_NEW0(&grid->arena, double, grid->n_columns);
  for (guint i = 0; i < needs->len; i++) {
    Need need = g_array_index(needs, Need, i);
    double lacking = need.distance;
    for (guint gap = need.left; gap < need.right; gap++)
      lacking -= NARROWEST_GAP + extra[gap];
    for (guint gap = need.left; gap < need.right && lacking > 0; gap++)
      extra[gap] += lacking / (need.right - need.left);
  }
  for (guint column = 1; column < grid->n_columns; column++)
    grid->x[column] = grid->x[column - 1] + ceil(NARROWEST_GAP + extra[column - 1]);
}

void sl_grid_measure(SlGrid *grid, PangoContext *context) {
  SlArena *arena = &grid->arena;
  gsize n_cells = (gsize)grid->n_rows * grid->n_columns;
  grid->captions = SL_NEW0(arena, SlItem, grid->figure->strands.length);
  grid->posts = SL_NEW0(arena, SlPost, n_cells);
  grid->x = SL_NEW0(arena, double, grid->n_columns);
  grid->y = SL_NEW0(arena, double, grid->n_rows);
  grid->caption_lifts = SL_NEW(arena, double, grid->n_rows);
  Ruler ruler = {grid, context, SL_NEW0(arena, float, n_cells),
                 SL_NEW0(arena, double, grid->n_rows), SL_NEW0(arena, double, grid->n_rows)};
  measure_strands(&ruler);
  measure_lanes(grid);
  for (guint node = 0; node < grid->n_nodes; node++)
    measure_stubs(&ruler, &grid->nodes[node]);
  for (guint i = 0; i < grid->figure->arrows.length; i++)
    measure_arrow(&ruler, &grid->arrows[i], &grid->figure->arrows.items[i]);
  lift_captions(&ruler);
  space_columns(&ruler);
  for (guint row = 1; row < grid->n_rows; row++)
    grid->y[row] =
        grid->y[row - 1] +
        ceil(fmax(LOWEST_ROW, ruler.descents[row - 1] + ROW_PADDING + ruler.ascents[row]));
}
