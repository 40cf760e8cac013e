#include "ui/diagram/picture.h"

#include "core/check/link-graph.h"
#include "ui/diagram/figures/graph.h"
#include "ui/diagram/figures/roles.h"
#include "ui/diagram/timeline.h"

/* A violation is a fact about the bundle, and only the bundle has the adversary in it. */
static const SlJudged *choose_shown(const SlExhibit *exhibit, const SlView *view) {
  const SlJudged *bundle = &exhibit->bundle;
  if (bundle->graph && (!exhibit->skeleton.graph || view->whole_run ||
                        view->adversary != SL_ADVERSARY_HIDDEN || bundle->check->violations.length))
    return bundle;
  return exhibit->skeleton.graph ? &exhibit->skeleton : NULL;
}

static bool starts_an_edge(const SlSkeleton *graph, SlNode node) {
  for (guint i = 0; i < graph->n_precedes; i++)
    if (sl_node_equal(graph->precedes[i].from, node))
      return true;
  return false;
}

static guint drawn_height(const SlView *view, const SlSkeleton *graph, guint strand) {
  const SlRole *role = graph->strands[strand]->role;
  if (sl_view_hides(view, strand) || (role->adversary && view->adversary != SL_ADVERSARY_FULL))
    return 0;
  /* A listener's second node only hands back what it heard. */
  if (sl_role_is_listener(role))
    return view->hide_listeners ? 0 : 1 + starts_an_edge(graph, (SlNode){strand, 1});
  return graph->strands[strand]->height;
}

guint sl_picture_drawn_height(const SlPicture *picture, guint strand) {
  return drawn_height(&picture->view, picture->shown->graph, strand);
}

/* A bundle that breaks only an axiom has no execution, but its arrows still tell a story. */
static const SlNode *order_events(SlPicture *picture, guint *count) {
  const SlJudged *bundle = &picture->exhibit->bundle;
  *count = bundle->check->n_ordered;
  if (bundle->check->verdict == SL_STATE_RESPECTING)
    return bundle->check->order;
  g_auto(SlLinkGraph) graph = {0};
  sl_link_graph_init(&graph, bundle->graph);
  sl_link_graph_add(&graph, SL_LINK_MESSAGE, bundle->graph->precedes, bundle->graph->n_precedes);
  sl_link_graph_add(&graph, SL_LINK_STATE, bundle->graph->leadsto, bundle->graph->n_leadsto);
  sl_link_graph_index(&graph);
  const guint *sorted = sl_link_graph_sort(&graph);
  SlNode *order = SL_NEW(&picture->arena, SlNode, graph.n_nodes);
  for (*count = 0; *count < graph.n_nodes; ++*count)
    order[*count] = graph.nodes[sorted[*count]];
  return order;
}

static bool is_disclosure(const SlSkeleton *graph, const guint *heights, SlNode node) {
  return heights[node.strand] == 1 && sl_role_is_listener(graph->strands[node.strand]->role);
}

/* Nothing waits for a disclosure, so the story can keep those for its end. */
static void find_moments(SlPicture *picture) {
  const SlSkeleton *graph = picture->exhibit->bundle.graph;
  guint count;
  const SlNode *order = order_events(picture, &count);
  SlNode *moments = SL_NEW(&picture->arena, SlNode, count);
  guint **times = picture->times = SL_NEW(&picture->arena, guint *, graph->n_strands);
  guint *heights = SL_NEW(&picture->arena, guint, graph->n_strands);
  for (guint s = 0; s < graph->n_strands; s++) {
    times[s] = SL_NEW(&picture->arena, guint, graph->strands[s]->height);
    heights[s] = drawn_height(&picture->view, graph, s);
  }
  for (guint i = 0; i < 2 * count; i++) {
    SlNode node = order[i < count ? i : i - count];
    if (is_disclosure(graph, heights, node) != (i >= count))
      continue;
    times[node.strand][node.position] = picture->n_moments + 1;
    if (node.position < heights[node.strand])
      moments[picture->n_moments++] = node;
  }
  picture->moments = moments;
}

guint sl_picture_time_of(const SlPicture *picture, SlNode node) {
  return picture->times ? picture->times[node.strand][node.position] : 0;
}

SlPicture *sl_picture_new(SlExhibit *exhibit, const SlView *view) {
  SlPicture *picture = g_atomic_rc_box_new0(SlPicture);
  picture->exhibit = sl_exhibit_ref(exhibit);
  picture->view = sl_view_copy(view);
  const SlJudged *shown = picture->shown = choose_shown(exhibit, view);
  g_autoptr(SlTextContext) context = sl_text_context_new();
  if (!shown) {
    picture->scene = sl_draw_roles(&exhibit->subject, view, context);
    return picture;
  }
  guint n_violations = shown->check->violations.length;
  if (n_violations)
    picture->explanation = &shown->explanations[MIN(view->violation, n_violations - 1)];
  /* A shape's strands go by the names that they have in its timeline and its story. */
  picture->strand_names = sl_name_strands(
      exhibit->bundle.graph ? exhibit->bundle.graph : shown->graph, &picture->arena);
  if (exhibit->bundle.graph && exhibit->bundle.check->verdict >= SL_STATE_SPLIT)
    find_moments(picture);
  picture->scene = sl_draw_graph(picture, context);
  if (exhibit->execution && exhibit->execution->devices.length &&
      sl_skeleton_count_nodes(shown->graph) <= SL_MOST_NODES_TO_DRAW)
    picture->timeline = sl_draw_timeline(picture, context);
  return picture;
}

SlPicture *sl_picture_ref(SlPicture *picture) {
  return g_atomic_rc_box_acquire(picture);
}

static void clear_picture(void *data) {
  SlPicture *picture = data;
  g_clear_pointer(&picture->timeline, sl_scene_unref);
  sl_scene_unref(picture->scene);
  sl_arena_clear(&picture->arena);
  sl_view_clear(&picture->view);
  sl_exhibit_unref(picture->exhibit);
}

void sl_picture_unref(SlPicture *picture) {
  g_atomic_rc_box_release_full(picture, clear_picture);
}
