#include "ui/diagram/search-tree.h"

#include "core/report/step-story.h"
#include "ui/diagram/graphviz.h"

#include <glib/gi18n.h>

#define STEPS_AT_FIRST 40
#define PATHS_AT_FIRST 3
#define MOST_STEPS_SHOWN 1500
#define BOX_PADDING 5.0
#define HANDLE_GAP 4.0
#define CURVE_STEPS 10

/* Each step's children, as lists by label. */
typedef struct {
  guint *first_child, *next_sibling, *n_below;
} Family;

static const SlStep *step_at(const SlAnalysis *analysis, guint label) {
  return analysis->steps->pdata[label];
}

static Family find_family(const SlAnalysis *analysis, SlArena *arena) {
  guint count = analysis->steps->len;
  Family family = {SL_NEW0(arena, guint, count), SL_NEW0(arena, guint, count),
                   SL_NEW0(arena, guint, count)};
  for (guint label = count; label-- > 0;) {
    const SlStep *step = step_at(analysis, label);
    family.n_below[label] += step->n_cuts;
    if (!step->parent)
      continue;
    family.next_sibling[label] = family.first_child[step->parent->label];
    family.first_child[step->parent->label] = label;
    family.n_below[step->parent->label] += 1 + family.n_below[label];
  }
  return family;
}

void sl_tree_unfold_to(GHashTable *unfolded, const SlStep *step) {
  while ((step = step->parent))
    g_hash_table_add(unfolded, (SlStep *)step);
}

GHashTable *sl_tree_unfolded_at_first(const SlAnalysis *analysis) {
  GHashTable *unfolded = g_hash_table_new(NULL, NULL);
  guint n_cuts = 0;
  for (guint label = 0; label < analysis->steps->len; label++) {
    const SlStep *step = step_at(analysis, label);
    if (label < STEPS_AT_FIRST)
      sl_tree_unfold_to(unfolded, step);
    if (step->n_cuts && n_cuts++ < PATHS_AT_FIRST)
      sl_tree_unfold_to(unfolded, step->cuts);
  }
  for (guint i = 0; i < MIN(analysis->shapes->len, PATHS_AT_FIRST); i++)
    sl_tree_unfold_to(unfolded, analysis->shapes->pdata[i]);
  return unfolded;
}

typedef struct {
  const SlStep *step;
  SlItem label, handle;
  SlInk ink;
  SlStroke stroke;
} Vertex;

typedef struct {
  const SlAnalysis *analysis;
  GHashTable *unfolded;
  PangoContext *context;
  SlArena arena;
  Family family;
  SlTextBuilder text;
  SL_VECTOR(Vertex) vertices;
  SL_VECTOR(SlRect) boxes;
  SL_VECTOR(SlArc) arcs;
} Tree;

static char *describe_status(const Tree *tree, Vertex *vertex) {
  const SlStep *step = vertex->step;
  guint shape = 0;
  switch (step->status) {
  case SL_STEP_SHAPE:
    vertex->ink = step->n_failures ? SL_INK_ALERT : SL_INK_NEW;
    g_ptr_array_find(tree->analysis->shapes, step, &shape);
    return g_strdup_printf(step->n_failures ? _("★ shape %u: goal fails") : _("★ shape %u"),
                           shape + 1);
  case SL_STEP_SATISFIED:
    return g_strdup(_("goal holds"));
  case SL_STEP_STATE_SPLIT:
  case SL_STEP_OBSERVER_CYCLE:
    vertex->ink = SL_INK_ALERT;
    return g_strdup(step->status == SL_STEP_STATE_SPLIT ? _("✂ state split")
                                                        : _("✂ observer cycle"));
  case SL_STEP_DEAD:
  case SL_STEP_IMPOSSIBLE:
    vertex->ink = SL_INK_MUTED;
    return g_strdup(_("✗ dead"));
  case SL_STEP_UNEXPLORED:
  case SL_STEP_TOO_DEEP:
  case SL_STEP_DEFERRED:
    vertex->stroke = SL_STROKE_DASHED;
    return g_strdup(_("not explored"));
  case SL_STEP_COVERED:
    return g_strdup_printf(_("as %u"), step->covered_by->label);
  default:
    return step->n_repeats
               ? g_strdup_printf(step->n_repeats > 1 ? _("also to %u, …") : _("also to %u"),
                                 step->repeats[0])
               : NULL;
  }
}

static SlItem finish_text(Tree *tree) {
  return sl_text_item(tree->context, sl_text_finish(&tree->text), SL_SMALL_SIZE, 0,
                      PANGO_ALIGN_CENTER);
}

static void add_vertex(Tree *tree, const SlStep *step, guint parent) {
  Vertex vertex = {.step = step};
  bool is_cut = step->label == SL_NOWHERE;
  g_autofree char *number = is_cut ? g_strdup("") : g_strdup_printf("%u  ", step->label);
  g_autofree char *move = sl_move_label(step);
  g_autofree char *status = describe_status(tree, &vertex);
  sl_text_add(&tree->text, number, SL_STYLE_MUTED);
  sl_text_add(&tree->text, move, 0);
  if (status) {
    sl_text_add(&tree->text, "\n", 0);
    sl_text_add(&tree->text, status,
                step->status == SL_STEP_SHAPE || is_cut ? SL_STYLE_BOLD : SL_STYLE_MUTED);
  }
  vertex.label = finish_text(tree);
  if (parent != SL_NOWHERE)
    SL_PUSH(tree->arcs, (SlArc){parent, tree->vertices.length, 1});
  SL_PUSH(tree->vertices, vertex);
}

/* Breadth first, so that a tree too large to show is cut off at its leaves. */
static void add_vertices(Tree *tree) {
  add_vertex(tree, step_at(tree->analysis, 0), SL_NOWHERE);
  for (guint at = 0; at < tree->vertices.length; at++) {
    const SlStep *step = tree->vertices.items[at].step;
    guint n_below = step->label == SL_NOWHERE ? 0 : tree->family.n_below[step->label];
    bool is_open = n_below && g_hash_table_contains(tree->unfolded, step) &&
                   tree->vertices.length < MOST_STEPS_SHOWN;
    for (guint child = is_open ? tree->family.first_child[step->label] : 0; child;
         child = tree->family.next_sibling[child])
      add_vertex(tree, step_at(tree->analysis, child), at);
    for (guint i = 0; is_open && i < step->n_cuts; i++)
      add_vertex(tree, &step->cuts[i], at);

    g_autofree char *handle = is_open ? g_strdup("⊖") : g_strdup_printf("⊕ %u", n_below);
    sl_text_add(&tree->text, n_below ? handle : "", is_open ? 0 : SL_STYLE_BOLD);
    Vertex *vertex = &tree->vertices.items[at];
    vertex->handle = finish_text(tree);
    SlRect box = sl_rect_grow(vertex->label.bounds, BOX_PADDING);
    box.width += vertex->handle.bounds.width + HANDLE_GAP;
    SL_PUSH(tree->boxes, box);
  }
}

static void add_branch(SlScene *scene, SlRect from, SlRect to, const Vertex *child) {
  SlPoint start = {from.x + from.width, sl_rect_center(from).y}, end = {to.x, sl_rect_center(to).y};
  SlPoint points[CURVE_STEPS + 1];
  for (guint i = 0; i <= CURVE_STEPS; i++) {
    double t = (double)i / CURVE_STEPS;
    points[i] = (SlPoint){start.x + (end.x - start.x) * t,
                          start.y + (end.y - start.y) * t * t * (3 - 2 * t)};
  }
  bool is_cut = child->step->label == SL_NOWHERE;
  sl_scene_add(scene,
               sl_line_item(scene, points, CURVE_STEPS + 1,
                            is_cut ? SL_STROKE_DASHED : SL_STROKE_SOLID, false),
               (SlMeaning){0}, is_cut ? SL_INK_ALERT : SL_INK_MUTED);
}

static void add_box(SlScene *scene, const Vertex *vertex, SlRect place) {
  SlMeaning meaning = {.target = {.kind = SL_TARGET_STEP, .pointer = vertex->step}};
  SlRect box = {place.x, place.y, vertex->label.bounds.width + 2 * BOX_PADDING, place.height};
  sl_scene_add(scene, (SlItem){.kind = SL_ITEM_BOX, .bounds = box, .stroke = vertex->stroke},
               meaning, vertex->ink);
  sl_scene_add_text(scene, vertex->label, (SlPoint){box.x + BOX_PADDING, box.y + BOX_PADDING},
                    meaning, vertex->ink);
  meaning.target.kind = SL_TARGET_FOLD;
  sl_scene_add_text(scene, vertex->handle,
                    (SlPoint){box.x + box.width + HANDLE_GAP / 2,
                              sl_rect_center(box).y - vertex->handle.bounds.height / 2},
                    meaning, SL_INK_SELECTION);
}

SlScene *sl_draw_search_tree(const SlAnalysis *analysis, GHashTable *unfolded) {
  g_autoptr(SlTextContext) context = sl_text_context_new();
  Tree tree = {.analysis = analysis, .unfolded = unfolded, .context = context};
  tree.family = find_family(analysis, &tree.arena);
  sl_text_builder_init(&tree.text, &tree.arena);
  add_vertices(&tree);
  sl_graphviz_place(tree.vertices.length, tree.arcs.items, tree.arcs.length, tree.boxes.items);

  SlScene *scene = sl_scene_new();
  for (guint i = 0; i < tree.arcs.length; i++) {
    SlArc arc = tree.arcs.items[i];
    add_branch(scene, tree.boxes.items[arc.from], tree.boxes.items[arc.to],
               &tree.vertices.items[arc.to]);
  }
  for (guint i = 0; i < tree.boxes.length; i++)
    add_box(scene, &tree.vertices.items[i], tree.boxes.items[i]);
  g_free(tree.vertices.items);
  g_free(tree.boxes.items);
  g_free(tree.arcs.items);
  sl_text_builder_clear(&tree.text);
  sl_arena_clear(&tree.arena);
  return scene;
}
