/* Gives each node and each arrow's run a row. Things that are to share a row form a group; as many
 * arrows as can be join their two ends in one group, and so come out horizontal. dot ranks the
 * groups, and each takes the first row from its rank on where its span is free. */
#include "ui/diagram/graphviz.h"
#include "ui/diagram/layout/grid.h"

#define STRAND_WEIGHT 3

/* Spans are counted in cells: column c is cell 2c + 1, between the gaps on either side of it. */
typedef struct {
  guint parent; /* in the union-find forest */
  guint low, high;
  guint first_arc, last_arc; /* of the constraints that leave the group */
  guint visit;
  guint row;
} Group;

typedef struct {
  SlGrid *grid;
  guint n_groups; /* one for each node, then one for each arrow that needs a row to itself */
  Group *groups;
  guint n_arcs;
  SlArc *arcs; /* "is on a higher row than" */
  guint *next_arc;
  guint *arc_of_arrow;   /* SL_NOWHERE for an arrow that goes back up */
  guint *group_of_arrow; /* SL_NOWHERE until it is routed */
  guint8 *used_sides;    /* by node, a bit for each */
  guint *stack, visit;
} Rows;

static guint cell_of(const Rows *rows, guint node) {
  return 2 * rows->grid->nodes[node].column + 1;
}

static guint find(const Rows *rows, guint group) {
  while (rows->groups[group].parent != group)
    group = rows->groups[group].parent = rows->groups[rows->groups[group].parent].parent;
  return group;
}

static guint add_group(Rows *rows, guint low, guint high) {
  rows->groups[rows->n_groups] = (Group){rows->n_groups, low, high, SL_NOWHERE, SL_NOWHERE, 0, 0};
  return rows->n_groups++;
}

static void append_arcs(Rows *rows, Group *group, guint first, guint last) {
  if (first == SL_NOWHERE)
    return;
  *(group->first_arc == SL_NOWHERE ? &group->first_arc : &rows->next_arc[group->last_arc]) = first;
  group->last_arc = last;
}

static guint constrain(Rows *rows, guint from, guint to, guint weight) {
  guint arc = rows->n_arcs++;
  rows->arcs[arc] = (SlArc){from, to, weight};
  rows->next_arc[arc] = SL_NOWHERE;
  append_arcs(rows, &rows->groups[find(rows, from)], arc, arc);
  return arc;
}

static bool leads_to(Rows *rows, guint from, guint to, guint except_arc) {
  guint depth = 0;
  to = find(rows, to);
  rows->groups[rows->stack[depth++] = find(rows, from)].visit = ++rows->visit;
  while (depth && rows->groups[to].visit != rows->visit) {
    guint group = rows->stack[--depth];
    for (guint arc = rows->groups[group].first_arc; arc != SL_NOWHERE; arc = rows->next_arc[arc]) {
      guint next = find(rows, rows->arcs[arc].to);
      if (arc != except_arc && rows->groups[next].visit != rows->visit)
        rows->groups[rows->stack[depth++] = next].visit = rows->visit;
    }
  }
  return rows->groups[to].visit == rows->visit;
}

/* Each transition of a split must come before the other, so neither need be drawn above. This
 * finds the arrow that says the opposite of one, or returns SL_NOWHERE. */
static guint find_converse(const SlFigure *figure, guint number) {
  const SlFigureArrow *arrow = &figure->arrows.items[number];
  bool may_be = arrow->stroke == SL_STROKE_DOTTED && arrow->meaning.tone == SL_TONE_ALERT;
  for (guint i = 0; may_be && i < figure->arrows.length; i++)
    if (figure->arrows.items[i].stroke == SL_STROKE_DOTTED &&
        sl_edge_equal(figure->arrows.items[i].edge, (SlEdge){arrow->edge.to, arrow->edge.from}))
      return i;
  return SL_NOWHERE;
}

static void point_down(Rows *rows, guint arrow) {
  guint from = rows->grid->arrows[arrow].ends[0].node, to = rows->grid->arrows[arrow].ends[1].node;
  if (!leads_to(rows, to, from, SL_NOWHERE))
    rows->arc_of_arrow[arrow] = constrain(rows, from, to, 1);
}

static void add_constraints(Rows *rows) {
  SlGrid *grid = rows->grid;
  for (guint node = 0; node < grid->n_nodes; node++)
    add_group(rows, cell_of(rows, node), cell_of(rows, node));
  for (guint node = 0; node < grid->n_nodes; node++) {
    SlNode place = grid->nodes[node].place;
    if (place.position)
      constrain(rows, node - 1, node, STRAND_WEIGHT);
    else if (grid->above[place.strand] != SL_NOWHERE)
      constrain(rows, grid->first_node[grid->above[place.strand] + 1] - 1, node, 0);
  }
  for (guint i = 0; i < grid->figure->arrows.length; i++) {
    guint from = grid->arrows[i].ends[0].node, to = grid->arrows[i].ends[1].node;
    rows->arc_of_arrow[i] = rows->group_of_arrow[i] = SL_NOWHERE;
    if (find_converse(grid->figure, i) == SL_NOWHERE)
      point_down(rows, i);
    guint start = grid->nodes[from].column, end = grid->nodes[to].column;
    grid->arrows[i].ends[0].side = start <= end ? SL_RIGHT : SL_LEFT;
    grid->arrows[i].ends[1].side = start < end ? SL_LEFT : SL_RIGHT;
  }
  for (guint i = 0; i < grid->figure->unseen.length; i++) {
    SlEdge edge = grid->figure->unseen.items[i];
    guint from = grid->first_node[edge.from.strand] + edge.from.position,
          to = grid->first_node[edge.to.strand] + edge.to.position;
    if (!leads_to(rows, to, from, SL_NOWHERE))
      constrain(rows, from, to, 0);
  }
}

/* Whether a run can leave the node straight to that side, and leave room for the node's stubs. */
static bool is_open(const Rows *rows, const SlGridEnd *end) {
  const SlFigureNode *node = sl_figure_node(rows->grid->figure, rows->grid->nodes[end->node].place);
  guint8 used = rows->used_sides[end->node];
  return !(used & 1 << end->side) &&
         node->stubs[0].present + node->stubs[1].present + (used != 0) < 2;
}

static void occupy(Rows *rows, guint node, guint side, guint cell) {
  Group *group = &rows->groups[find(rows, node)];
  rows->used_sides[node] |= (guint8)(1 << side);
  group->low = MIN(group->low, cell);
  group->high = MAX(group->high, cell);
}

static guint gap_at(const Rows *rows, const SlGridEnd *end) {
  return cell_of(rows, end->node) + (end->side == SL_RIGHT ? 1 : -1U);
}

static void try_to_straighten(Rows *rows, guint arrow) {
  const SlGridEnd *ends = rows->grid->arrows[arrow].ends;
  if (rows->arc_of_arrow[arrow] == SL_NOWHERE || ends[0].side == ends[1].side ||
      !is_open(rows, &ends[0]) || !is_open(rows, &ends[1]) ||
      leads_to(rows, ends[0].node, ends[1].node, rows->arc_of_arrow[arrow]))
    return;
  guint kept = find(rows, ends[0].node);
  Group *gone = &rows->groups[find(rows, ends[1].node)];
  gone->parent = kept;
  append_arcs(rows, &rows->groups[kept], gone->first_arc, gone->last_arc);
  occupy(rows, ends[0].node, ends[0].side, gone->low);
  occupy(rows, ends[1].node, ends[1].side, gone->high);
  rows->group_of_arrow[arrow] = kept;
}

/* The run goes on the row of one end if it can, and otherwise on a row of its own. */
static void bend(Rows *rows, guint arrow) {
  SlGridEnd *ends = rows->grid->arrows[arrow].ends;
  bool is_apart =
      ends[0].side != ends[1].side && find(rows, ends[0].node) != find(rows, ends[1].node);
  for (guint level = 2; level-- > 0 && is_apart;) {
    if (!is_open(rows, &ends[level]))
      continue;
    occupy(rows, ends[level].node, ends[level].side, gap_at(rows, &ends[1 - level]));
    ends[1 - level].has_lane = true;
    rows->group_of_arrow[arrow] = ends[level].node;
    return;
  }
  guint start = gap_at(rows, &ends[0]), end = gap_at(rows, &ends[1]);
  guint group = rows->group_of_arrow[arrow] = add_group(rows, MIN(start, end), MAX(start, end));
  ends[0].has_lane = ends[1].has_lane = true;
  bool goes_down = rows->arc_of_arrow[arrow] != SL_NOWHERE;
  constrain(rows, ends[goes_down ? 0 : 1].node, group, 1);
  if (find(rows, ends[0].node) != find(rows, ends[1].node))
    constrain(rows, group, ends[goes_down ? 1 : 0].node, 2);
}

static guint rank_of_arrow(const Rows *rows, guint arrow) {
  static const guint urgency[] = {
      [SL_STROKE_SOLID] = 0, [SL_STROKE_WAVY] = 0, [SL_STROKE_DASHED] = 1, [SL_STROKE_DOTTED] = 2};
  const SlGridEnd *ends = rows->grid->arrows[arrow].ends;
  guint from = cell_of(rows, ends[0].node), to = cell_of(rows, ends[1].node);
  const SlFigureArrow *drawn = &rows->grid->figure->arrows.items[arrow];
  return (2 * urgency[drawn->stroke] + (drawn->meaning.tone != SL_TONE_ALERT)) << 20 |
         (MAX(from, to) - MIN(from, to));
}

static int compare_arrows(const void *a, const void *b, void *rows) {
  return (int)rank_of_arrow(rows, *(const guint *)a) - (int)rank_of_arrow(rows, *(const guint *)b);
}

/* Between nodes on one row, the second arrow loops round the outside of the first. */
static void route_mutual(Rows *rows, guint arrow) {
  SlGridEnd *ends = rows->grid->arrows[arrow].ends;
  point_down(rows, arrow);
  if (find(rows, ends[0].node) == find(rows, ends[1].node) && ends[0].side != ends[1].side &&
      find_converse(rows->grid->figure, arrow) < arrow) {
    ends[0].side = 1 - ends[0].side;
    ends[1].side = 1 - ends[1].side;
  }
}

static void route_arrows(Rows *rows) {
  const SlFigure *figure = rows->grid->figure;
  g_autoptr(GArray) arrows = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint i = 0; i < figure->arrows.length; i++)
    g_array_append_val(arrows, i);
  g_array_sort_with_data(arrows, compare_arrows, rows);
  for (guint i = 0; i < arrows->len; i++)
    if (figure->arrows.items[g_array_index(arrows, guint, i)].stroke != SL_STROKE_DOTTED)
      try_to_straighten(rows, g_array_index(arrows, guint, i));
  for (guint i = 0; i < arrows->len; i++)
    if (find_converse(figure, i) != SL_NOWHERE)
      route_mutual(rows, i);
  for (guint i = 0; i < arrows->len; i++)
    if (rows->group_of_arrow[g_array_index(arrows, guint, i)] == SL_NOWHERE)
      bend(rows, g_array_index(arrows, guint, i));
}

/* In from the left and out to the right, except that the outermost strands turn theirs outwards. */
static void place_stubs(Rows *rows, guint node) {
  SlGrid *grid = rows->grid;
  const SlStub *stubs = sl_figure_node(grid->figure, grid->nodes[node].place)->stubs;
  guint column = grid->nodes[node].column;
  for (guint i = 0; i < 2; i++) {
    if (!stubs[i].present)
      continue;
    guint side = i ? SL_RIGHT : SL_LEFT;
    if (!stubs[1 - i].present && grid->n_columns > 1 &&
        (column == 0 || column == grid->n_columns - 1))
      side = column ? SL_RIGHT : SL_LEFT;
    if (rows->used_sides[node] & 1 << side)
      side = 1 - side;
    grid->nodes[node].stub_sides[i] = side;
    occupy(rows, node, side, gap_at(rows, &(SlGridEnd){.node = node, .side = side}));
  }
}

static bool claim(GByteArray *cells, guint n_cells, const Group *group) {
  gsize start = (gsize)group->row * n_cells;
  guint length = cells->len;
  if (length < start + n_cells)
    memset(g_byte_array_set_size(cells, (guint)(start + n_cells))->data + length, 0,
           start + n_cells - length);
  if (memchr(cells->data + start + group->low, 1, group->high - group->low + 1))
    return false;
  memset(cells->data + start + group->low, 1, group->high - group->low + 1);
  return true;
}

static int compare_ranks(const void *a, const void *b, void *data) {
  const guint *ranks = data;
  return (int)ranks[*(const guint *)a] - (int)ranks[*(const guint *)b];
}

static guint *rank_groups(Rows *rows) {
  SlArc *arcs = SL_NEW(&rows->grid->arena, SlArc, rows->n_arcs);
  guint *ranks = SL_NEW(&rows->grid->arena, guint, rows->n_groups), n_arcs = 0;
  for (guint i = 0; i < rows->n_arcs; i++) {
    SlArc arc = rows->arcs[i];
    arcs[n_arcs] = (SlArc){find(rows, arc.from), find(rows, arc.to), arc.weight};
    n_arcs += arcs[n_arcs].from != arcs[n_arcs].to;
  }
  sl_graphviz_rank(rows->n_groups, arcs, n_arcs, ranks);
  return ranks;
}

static void fill_rows(Rows *rows) {
  guint *ranks = rank_groups(rows);
  g_autoptr(GArray) order = g_array_new(FALSE, FALSE, sizeof(guint));
  for (guint group = 0; group < rows->n_groups; group++)
    if (find(rows, group) == group)
      g_array_append_val(order, group);
  g_array_sort_with_data(order, compare_ranks, ranks);

  g_autoptr(GByteArray) cells = g_byte_array_new();
  guint rank = 0, first_row = 0, last_row = 0;
  for (guint i = 0; i < order->len; i++) {
    guint number = g_array_index(order, guint, i);
    Group *group = &rows->groups[number];
    /* A strand that starts late starts level with what it is about to meet. */
    if (ranks[number] != rank)
      first_row = last_row;
    rank = ranks[number];
    if (!group->row)
      group->row = first_row + (rank > 0);
    while (!claim(cells, 2 * rows->grid->n_columns + 1, group))
      group->row++;
    last_row = MAX(last_row, group->row);
    for (guint arc = group->first_arc; arc != SL_NOWHERE; arc = rows->next_arc[arc]) {
      Group *next = &rows->groups[find(rows, rows->arcs[arc].to)];
      if (next != group)
        next->row = MAX(next->row, group->row + 1);
    }
  }
  rows->grid->n_rows = last_row + 1;
}

void sl_grid_choose_rows(SlGrid *grid) {
  SlArena *arena = &grid->arena;
  guint n_arrows = grid->figure->arrows.length, most_groups = grid->n_nodes + n_arrows;
  /* An arrow may need three: its own, and into and out of its row. */
  guint most_arcs = grid->n_nodes + 3 * n_arrows + grid->figure->unseen.length;
  Rows rows = {.grid = grid,
               .arcs = SL_NEW(arena, SlArc, most_arcs),
               .next_arc = SL_NEW(arena, guint, most_arcs),
               .groups = SL_NEW(arena, Group, most_groups),
               .arc_of_arrow = SL_NEW(arena, guint, n_arrows),
               .group_of_arrow = SL_NEW(arena, guint, n_arrows),
               .used_sides = SL_NEW0(arena, guint8, grid->n_nodes),
               .stack = SL_NEW(arena, guint, most_groups)};
  add_constraints(&rows);
  route_arrows(&rows);
  for (guint node = 0; node < grid->n_nodes; node++)
    place_stubs(&rows, node);
  fill_rows(&rows);
  for (guint node = 0; node < grid->n_nodes; node++)
    grid->nodes[node].row = rows.groups[find(&rows, node)].row;
  for (guint i = 0; i < n_arrows; i++)
    grid->arrows[i].row = rows.groups[find(&rows, rows.group_of_arrow[i])].row;
}
