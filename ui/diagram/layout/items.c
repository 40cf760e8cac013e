/* Makes the scene's items from the finished grid. */
#include "ui/diagram/layout/grid.h"

#include <math.h>

#define NODE_CLEARANCE (SL_NODE_RADIUS + 2)
#define RING_RADIUS 9.5
#define FURTHEST_BARE_CAPTION 34.0
#define BEND_RADIUS 9.0
#define BEND_STEPS 5
#define MOST_CORNERS 6
#define NOTES_GAP 26.0
#define NARROWEST_NOTES 420.0
#define WIDEST_NOTES 1100.0

typedef struct {
  const SlGrid *grid;
  PangoContext *context;
  SlScene *scene;
} Drafter;

static SlPoint point_of(const SlGrid *grid, const SlGridNode *node) {
  return (SlPoint){grid->x[node->column], grid->y[node->row]};
}

/* Lines stop this far from a node's centre. */
static double clearance_of(const SlGrid *grid, const SlGridNode *node) {
  return sl_figure_node(grid->figure, node->place)->ringed ? RING_RADIUS + 2 : NODE_CLEARANCE;
}

static double sign_of(guint side) {
  return side == SL_RIGHT ? 1 : -1;
}

static SlPoint towards(SlPoint from, SlPoint to, double distance) {
  double length = fmax(hypot(to.x - from.x, to.y - from.y), 1e-9),
         part = fmin(distance / length, 0.5);
  return (SlPoint){from.x + (to.x - from.x) * part, from.y + (to.y - from.y) * part};
}

/* Rounds the corners, and stops short of the nodes at the ends. */
static guint smooth(const SlPoint *corners, guint count, const double *clearances,
                    SlPoint *points) {
  guint n = 0;
  points[n++] = towards(corners[0], corners[1], clearances[0]);
  for (guint i = 1; i + 1 < count; i++) {
    /* An arrow's head needs a straight piece to sit on. */
    double after = i + 2 == count ? BEND_RADIUS / 3 : BEND_RADIUS;
    SlPoint a = towards(corners[i], corners[i - 1], BEND_RADIUS), b = corners[i],
            c = towards(corners[i], corners[i + 1], after);
    for (guint step = 0; step <= BEND_STEPS; step++) {
      double t = (double)step / BEND_STEPS, u = 1 - t;
      points[n++] = (SlPoint){u * u * a.x + 2 * u * t * b.x + t * t * c.x,
                              u * u * a.y + 2 * u * t * b.y + t * t * c.y};
    }
  }
  points[n++] = towards(corners[count - 1], corners[count - 2], clearances[1]);
  return n;
}

static void add_arrow_line(const Drafter *drafter, const SlGridArrow *arrow,
                           const SlFigureArrow *drawn) {
  const SlGrid *grid = drafter->grid;
  SlPoint corners[MOST_CORNERS], points[MOST_CORNERS * (BEND_STEPS + 1)];
  double clearances[2];
  guint count = 0;
  for (guint e = 0; e < 2; e++) {
    const SlGridEnd *end = &arrow->ends[e];
    SlPoint node = point_of(grid, sl_grid_end_node(grid, end));
    double x = node.x + sign_of(end->side) * end->offset, y = grid->y[arrow->row];
    /* Lanes that meet at a node come in at different angles. */
    double drop = end->lane ? SL_OUTER_LANE_DROP : SL_INNER_LANE_DROP;
    SlPoint way[] = {node, {x, node.y + copysign(drop, y - node.y)}, {x, y}};
    clearances[e] = clearance_of(grid, sl_grid_end_node(grid, end));
    guint length = end->has_lane ? 3 : 1;
    for (guint i = 0; i < length; i++) {
      SlPoint corner = way[e ? length - 1 - i : i];
      if (!count || hypot(corner.x - corners[count - 1].x, corner.y - corners[count - 1].y) > 0.5)
        corners[count++] = corner;
    }
  }
  if (count >= 2)
    sl_scene_add(drafter->scene,
                 sl_line_item(drafter->scene, points, smooth(corners, count, clearances, points),
                              drawn->stroke, true),
                 drawn->meaning, drawn->ink);
}

static double edge_of_post(const SlGrid *grid, guint row, guint column, guint side) {
  return grid->x[column] + sign_of(side) * sl_grid_post(grid, row, column)->reach[side];
}

static void add_arrow_labels(const Drafter *drafter, const SlGridArrow *arrow,
                             const SlFigureArrow *drawn) {
  const SlGrid *grid = drafter->grid;
  for (guint i = 0; i < 2; i++) {
    const SlGridLabel *label = &arrow->labels[i];
    SlRect box = label->item.bounds;
    double x = edge_of_post(grid, arrow->row, label->left, SL_RIGHT) + SL_LABEL_PADDING / 2,
           y = grid->y[arrow->row];
    if (label->right != SL_NOWHERE) {
      double slack = edge_of_post(grid, arrow->row, label->right, SL_LEFT) - SL_LABEL_PADDING / 2 -
                     box.width - x;
      /* On a dashed arrow each message stays by the node that it belongs to. */
      bool is_at_left = arrow->ends[i].side == SL_RIGHT;
      x += drawn->stroke != SL_STROKE_DASHED ? slack / 2 : is_at_left ? 0 : slack;
    }
    SlPoint corner = {x,
                      label->below ? y + SL_LABEL_CLEARANCE : y - SL_LABEL_CLEARANCE - box.height};
    sl_scene_add_text(drafter->scene, label->item, corner, drawn->meaning,
                      drawn->stroke == SL_STROKE_DASHED ? SL_INK_TEXT : drawn->ink);
  }
}

static void add_stub(const Drafter *drafter, const SlGridNode *node, guint which) {
  const SlGrid *grid = drafter->grid;
  const SlStub *stub = &sl_figure_node(grid->figure, node->place)->stubs[which];
  const SlItem *label = &node->stub_labels[which];
  guint side = node->stub_sides[which];
  SlPoint center = point_of(grid, node);
  double start = edge_of_post(grid, node->row, node->column, side), length = sl_stub_length(label);
  SlPoint near = {center.x + sign_of(side) * clearance_of(grid, node), center.y};
  SlPoint far = {start + sign_of(side) * (length + SL_LABEL_PADDING / 2), center.y};
  sl_scene_add(drafter->scene,
               sl_line_item(drafter->scene, which ? (SlPoint[]){near, far} : (SlPoint[]){far, near},
                            2, stub->stroke, true),
               stub->meaning, stub->ink);
  sl_scene_add_text(drafter->scene, *label,
                    (SlPoint){start + sign_of(side) * length / 2 - label->bounds.width / 2,
                              center.y - SL_LABEL_CLEARANCE - label->bounds.height},
                    stub->meaning, stub->stroke == SL_STROKE_DASHED ? SL_INK_TEXT : stub->ink);
}

static void add_succession(const Drafter *drafter, const SlGridNode *node) {
  const SlFigure *figure = drafter->grid->figure;
  SlPoint from = point_of(drafter->grid, node - 1), to = point_of(drafter->grid, node);
  SlPoint line[] = {{from.x, from.y + clearance_of(drafter->grid, node - 1)},
                    {to.x, to.y - clearance_of(drafter->grid, node)}};
  sl_scene_add(drafter->scene, sl_line_item(drafter->scene, line, 2, SL_STROKE_DOUBLE, true),
               sl_figure_node(figure, node->place)->succession,
               figure->strands.items[node->place.strand].ink);
}

static void add_node(const Drafter *drafter, const SlGridNode *node) {
  const SlGrid *grid = drafter->grid;
  const SlFigureNode *drawn = sl_figure_node(grid->figure, node->place);
  SlPoint center = point_of(grid, node);
  double radius = drawn->mark == SL_ITEM_DIAMOND ? 1.3 * SL_NODE_RADIUS : SL_NODE_RADIUS;
  sl_scene_add(drafter->scene, sl_mark_item(drawn->mark, center, radius), drawn->meaning,
               drawn->ink);
  if (drawn->ringed)
    sl_scene_add(drafter->scene, sl_mark_item(SL_ITEM_RING, center, RING_RADIUS), drawn->meaning,
                 SL_INK_ALERT);
  if (drawn->badge.n_runs) {
    SlItem badge =
        sl_text_item(drafter->context, drawn->badge, SL_LABEL_SIZE, 0, PANGO_ALIGN_CENTER);
    badge.opaque = true;
    sl_scene_add_text(
        drafter->scene, badge,
        (SlPoint){center.x - badge.bounds.width / 2, grid->y[node[-1].row] + SL_BADGE_DROP},
        drawn->succession, SL_INK_TEXT);
  }
}

static void add_caption(const Drafter *drafter, guint s) {
  const SlGrid *grid = drafter->grid;
  const SlGridNode *node = &grid->nodes[grid->first_node[s]];
  const SlFigureStrand *strand = &grid->figure->strands.items[s];
  SlPoint center = point_of(grid, node);
  SlItem caption = grid->captions[s];
  double lift = grid->caption_lifts[node->row];
  sl_scene_add_text(
      drafter->scene, caption,
      (SlPoint){center.x - caption.bounds.width / 2, center.y - lift - caption.bounds.height},
      strand->meaning, strand->ink);
  /* A caption that tall labels have pushed up is tied to its strand. */
  SlPoint stem[] = {{center.x, center.y - lift + 3}, {center.x, center.y - RING_RADIUS - 3}};
  if (lift > FURTHEST_BARE_CAPTION)
    sl_scene_add(drafter->scene, sl_line_item(drafter->scene, stem, 2, SL_STROKE_SOLID, false),
                 (SlMeaning){strand->meaning.target, SL_TONE_FADED, 0, strand->meaning.time},
                 SL_INK_MUTED);
}

static void add_notes(const Drafter *drafter) {
  const SlFigure *figure = drafter->grid->figure;
  SlRect diagram = drafter->scene->bounds;
  double wrap = CLAMP(diagram.width, NARROWEST_NOTES, WIDEST_NOTES), line_height = 0;
  SlPoint corner = {diagram.x, diagram.y + diagram.height + NOTES_GAP};
  for (guint i = 0; i < figure->notes.length; i++) {
    const SlFigureNote *note = &figure->notes.items[i];
    SlItem item =
        sl_text_item(drafter->context, note->text, SL_SMALL_SIZE + 1, wrap, PANGO_ALIGN_LEFT);
    /* The entries of the legend run on; other notes start a line. */
    bool runs_on = i && note->meaning.target.kind == SL_TARGET_TERM &&
                   note[-1].meaning.target.kind == SL_TARGET_TERM;
    if (i && (!runs_on || corner.x + item.bounds.width > diagram.x + wrap)) {
      bool ends_explanation = note[-1].meaning.remark && !note->meaning.remark;
      corner = (SlPoint){diagram.x, corner.y + line_height +
                                        (ends_explanation ? NOTES_GAP / 2 : SL_LABEL_CLEARANCE)};
      line_height = 0;
    }
    sl_scene_add_text(drafter->scene, item, corner, note->meaning, SL_INK_TEXT);
    corner.x += item.bounds.width + NOTES_GAP;
    line_height = fmax(line_height, item.bounds.height);
  }
}

SlScene *sl_grid_draw(const SlGrid *grid, PangoContext *context) {
  const SlFigure *figure = grid->figure;
  Drafter drafter = {grid, context, sl_scene_new()};
  for (guint i = 0; i < grid->n_nodes; i++) {
    const SlGridNode *node = &grid->nodes[i];
    if (node->place.position)
      add_succession(&drafter, node);
    for (guint which = 0; which < 2; which++)
      if (sl_figure_node(figure, node->place)->stubs[which].present)
        add_stub(&drafter, node, which);
  }
  for (guint i = 0; i < figure->arrows.length; i++) {
    add_arrow_line(&drafter, &grid->arrows[i], &figure->arrows.items[i]);
    add_arrow_labels(&drafter, &grid->arrows[i], &figure->arrows.items[i]);
  }
  for (guint i = 0; i < grid->n_nodes; i++)
    add_node(&drafter, &grid->nodes[i]);
  for (guint s = 0; s < figure->strands.length; s++)
    add_caption(&drafter, s);
  add_notes(&drafter);
  return drafter.scene;
}
