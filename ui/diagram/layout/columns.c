/* Orders the strands so that arrows cross few of them, and few arrows have to bend. dot gives the
 * times of the nodes and a first order, which is then improved by moving one strand at a time. */
#include "ui/diagram/graphviz.h"
#include "ui/diagram/layout/grid.h"

#define MOST_PASSES 8
#define CROSSING_COST 3 /* on top of 1 for merely passing a column */
#define FURTHEST_MOVE 24

typedef struct {
  guint other; /* strand */
  guint time;
  guint node; /* of this strand */
  int weight; /* of its crossings */
  int bulk;   /* two arrows on one side of a node cost the product of theirs, since one must bend */
} Tie;

typedef SL_VECTOR(Tie) Ties;

typedef struct {
  SlGrid *grid;
  guint n;
  guint *times;  /* by node */
  guint *order;  /* place → strand */
  guint *places; /* strand → place */
  int *loads;    /* by node, then side: the bulk of the arrows there */
  Ties *ties;    /* by strand: its arrows to other strands */
} Arrangement;

static guint start_of(const Arrangement *arrangement, guint strand) {
  return arrangement->times[arrangement->grid->first_node[strand]];
}

static guint end_of(const Arrangement *arrangement, guint strand) {
  return arrangement->times[arrangement->grid->first_node[strand + 1] - 1];
}

static int bulk_of(const SlFigure *figure, const SlFigureArrow *arrow, SlNode end) {
  if (arrow->stroke == SL_STROKE_DOTTED)
    return 0;
  if (arrow->stroke == SL_STROKE_WAVY)
    return arrow->meaning.tone == SL_TONE_ALERT && sl_figure_node(figure, end)->ringed ? 7 : 2;
  /* The adversary's step belongs between the sender and the receiver. */
  return sl_figure_node(figure, end)->mark == SL_ITEM_DIAMOND ? 3 : 1;
}

static void find_times(Arrangement *arrangement) {
  SlGrid *grid = arrangement->grid;
  const SlFigure *figure = grid->figure;
  SlArc *arcs = SL_NEW(&grid->arena, SlArc, grid->n_nodes + figure->arrows.length);
  guint n_arcs = 0;
  for (guint node = 0; node < grid->n_nodes; node++)
    if (grid->nodes[node].place.position)
      arcs[n_arcs++] = (SlArc){node - 1, node, 4};
  for (guint i = 0; i < figure->arrows.length; i++)
    if (figure->arrows.items[i].stroke != SL_STROKE_DOTTED)
      arcs[n_arcs++] = (SlArc){grid->arrows[i].ends[0].node, grid->arrows[i].ends[1].node, 1};
  arrangement->times = SL_NEW(&grid->arena, guint, grid->n_nodes);
  sl_graphviz_rank(grid->n_nodes, arcs, n_arcs, arrangement->times);
}

static void find_ties(Arrangement *arrangement) {
  const SlGrid *grid = arrangement->grid;
  for (guint i = 0; i < grid->figure->arrows.length; i++) {
    const SlFigureArrow *arrow = &grid->figure->arrows.items[i];
    const SlNode ends[] = {arrow->edge.from, arrow->edge.to};
    guint time = arrangement->times[grid->arrows[i].ends[1].node];
    int weight = arrow->meaning.tone == SL_TONE_ALERT ? 2 : 1;
    for (guint e = 0; e < 2 && ends[0].strand != ends[1].strand; e++)
      SL_PUSH(arrangement->ties[ends[e].strand],
              (Tie){ends[1 - e].strand, time, grid->arrows[i].ends[e].node, weight,
                    bulk_of(grid->figure, arrow, ends[e])});
  }
}

static int *load_at(const Arrangement *arrangement, Tie tie, bool on_right) {
  return &arrangement->loads[2 * tie.node + on_right];
}

static void find_loads(Arrangement *arrangement) {
  for (guint s = 0; s < arrangement->n; s++) {
    for (guint i = 0; i < arrangement->ties[s].length; i++) {
      Tie tie = arrangement->ties[s].items[i];
      *load_at(arrangement, tie, arrangement->places[tie.other] > arrangement->places[s]) +=
          tie.bulk;
    }
  }
}

static int compare_starts(const void *a, const void *b, void *data) {
  return (int)start_of(data, *(const guint *)a) - (int)start_of(data, *(const guint *)b);
}

/* Whoever sends before hearing anything comes first; then the rest as they start. */
static int compare_initiative(const void *a, const void *b, void *data) {
  const SlFigureStrand *strands = ((const Arrangement *)data)->grid->figure->strands.items;
  int by_lead = strands[*(const guint *)b].leads - strands[*(const guint *)a].leads;
  return by_lead ? by_lead : compare_starts(a, b, data);
}

/* Steps the arrows of `mover` over `passed`, its neighbour, and returns what that costs them. */
static int pass_over(Arrangement *arrangement, guint mover, guint passed) {
  bool rightwards = arrangement->places[passed] > arrangement->places[mover];
  int cost = 0;
  for (guint i = 0; i < arrangement->ties[mover].length; i++) {
    Tie tie = arrangement->ties[mover].items[i];
    if (tie.other == passed) {
      int *before = load_at(arrangement, tie, rightwards),
          *after = load_at(arrangement, tie, !rightwards);
      *before -= tie.bulk;
      cost += tie.bulk * (*after - *before);
      *after += tie.bulk;
      continue;
    }
    bool crosses =
        tie.time >= start_of(arrangement, passed) && tie.time <= end_of(arrangement, passed);
    bool is_ahead = (arrangement->places[tie.other] > arrangement->places[mover]) == rightwards;
    cost += (is_ahead ? -tie.weight : tie.weight) * (1 + CROSSING_COST * crosses);
  }
  return cost;
}

/* Swaps the strands at `place` and the next, and returns the change in cost. */
static int swap_at(Arrangement *arrangement, guint place) {
  guint left = arrangement->order[place], right = arrangement->order[place + 1];
  int change = pass_over(arrangement, left, right) + pass_over(arrangement, right, left);
  arrangement->order[arrangement->places[right] = place] = right;
  arrangement->order[arrangement->places[left] = place + 1] = left;
  return change;
}

static int move_to(Arrangement *arrangement, guint strand, guint place) {
  int change = 0;
  while (arrangement->places[strand] != place)
    change +=
        swap_at(arrangement, arrangement->places[strand] - (arrangement->places[strand] > place));
  return change;
}

static bool move_to_best_place(Arrangement *arrangement, guint strand) {
  guint home = arrangement->places[strand], best = home;
  guint last = MIN(home + FURTHEST_MOVE, arrangement->n - 1);
  int cost = 0, lowest = 0;
  for (guint place = home - MIN(home, FURTHEST_MOVE); place <= last; place++) {
    cost += move_to(arrangement, strand, place);
    if (cost < lowest) {
      lowest = cost;
      best = place;
    }
  }
  move_to(arrangement, strand, best);
  return best != home;
}

static void reverse(Arrangement *arrangement) {
  for (guint left = 0, right = arrangement->n - 1; left < right; left++, right--) {
    guint strand = arrangement->order[right];
    arrangement->order[right] = arrangement->order[left];
    arrangement->order[left] = strand;
  }
}

static bool is_towards_the_right(const Arrangement *arrangement, guint strand) {
  int balance = 0;
  for (guint s = 0; s < arrangement->n; s++)
    if (s != strand && arrangement->grid->figure->strands.items[s].ink != SL_INK_ADVERSARY)
      balance += arrangement->places[s] < arrangement->places[strand] ? 1 : -1;
  return balance > 0;
}

static void arrange(Arrangement *arrangement) {
  guint n_fixed = arrangement->grid->figure->n_ordered;
  g_autoptr(GArray) order = g_array_new(FALSE, FALSE, sizeof(guint));
  g_array_append_vals(order, arrangement->order, arrangement->n);
  if (!n_fixed)
    g_array_sort_with_data(order, compare_initiative, arrangement);
  for (guint place = 0; place < arrangement->n; place++)
    arrangement->places[arrangement->order[place] = g_array_index(order, guint, place)] = place;
  find_loads(arrangement);
  bool improved = true;
  for (guint pass = 0; pass < MOST_PASSES && improved; pass++) {
    improved = false;
    for (guint strand = arrangement->n; strand-- > n_fixed;)
      improved |= move_to_best_place(arrangement, strand);
  }
  /* The mirror image is as good. Readers expect whoever starts to be towards the left. */
  if (!n_fixed && is_towards_the_right(arrangement, g_array_index(order, guint, 0)))
    reverse(arrangement);
}

static bool can_go_under(const Arrangement *arrangement, guint strand, guint lowest,
                         const guint *above) {
  if (start_of(arrangement, strand) <= end_of(arrangement, lowest))
    return false;
  for (guint mate = lowest; mate != SL_NOWHERE; mate = above[mate])
    for (guint i = 0; i < arrangement->ties[strand].length; i++)
      if (arrangement->ties[strand].items[i].other == mate)
        return false;
  return true;
}

static void set_column(SlGrid *grid, guint strand, guint column) {
  for (guint node = grid->first_node[strand]; node < grid->first_node[strand + 1]; node++)
    grid->nodes[node].column = column;
}

/* Stacks `count` neighbouring strands, from `place`, in as few columns as their times allow. */
static void stack(Arrangement *arrangement, guint place, guint count) {
  SlGrid *grid = arrangement->grid;
  g_autoptr(GArray) strands = g_array_new(FALSE, FALSE, sizeof(guint));
  g_array_sort_with_data(g_array_append_vals(strands, arrangement->order + place, count),
                         compare_starts, arrangement);
  guint *lowest = SL_NEW(&grid->arena, guint, count), n_used = 0;
  for (guint i = 0; i < count; i++) {
    guint strand = g_array_index(strands, guint, i), column = 0;
    while (column < n_used && !can_go_under(arrangement, strand, lowest[column], grid->above))
      column++;
    grid->above[strand] = column < n_used ? lowest[column] : SL_NOWHERE;
    n_used = MAX(n_used, column + 1);
    lowest[column] = strand;
    set_column(grid, strand, grid->n_columns + column);
  }
  grid->n_columns += n_used;
}

void sl_grid_choose_columns(SlGrid *grid) {
  const SlFigureStrand *strands = grid->figure->strands.items;
  guint n = grid->figure->strands.length;
  Arrangement arrangement = {grid,
                             n,
                             NULL,
                             SL_NEW(&grid->arena, guint, n),
                             SL_NEW(&grid->arena, guint, n),
                             SL_NEW0(&grid->arena, int, 2 * grid->n_nodes),
                             SL_NEW0(&grid->arena, Ties, n)};
  for (guint s = 0; s < n; s++)
    arrangement.order[s] = s;
  find_times(&arrangement);
  find_ties(&arrangement);
  if (n > 1 && grid->figure->n_ordered < n)
    arrange(&arrangement);
  for (guint place = 0, count; place < n; place += count) {
    for (count = 1; place + count < n && strands[arrangement.order[place]].shares_column &&
                    strands[arrangement.order[place + count]].shares_column;)
      count++;
    stack(&arrangement, place, count);
  }
  for (guint s = 0; s < n; s++)
    g_free(arrangement.ties[s].items);
}
