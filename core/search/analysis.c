/* Enrich-by-need: breadth first from the point of view, branch on an unexplained event until none
 * is left, then take away what was not needed. */
#include "core/search/analysis.h"

#include "core/search/cohorts/reachability.h"
#include "core/search/drafts/collapse.h"
#include "core/search/lookahead.h"
#include "core/search/rules/closure.h"
#include "core/search/tree.h"

#define PROGRESS_INTERVAL_US 50000

typedef struct {
  SlAnalysis *analysis;
  const SlSettings *settings;
  SlWorkspace workspace;
  SlTree tree;
  SlExploration exploration;
  SlLookahead *lookahead;  /* or NULL */
  guint n_generalizations; /* steps that do not count towards the limit */
  gint64 started, last_report;
  SlProgressFunc progress;
  void *progress_data;
} Search;

SlSearchOptions sl_search_options_for(const SlModel *model) {
  return (SlSearchOptions){.settings = model->settings,
                           .axioms = SL_AXIOMS_BOTH,
                           .memory_ceiling = SL_DEFAULT_MEMORY_CEILING};
}

static SlStep *step_at(const Search *search, guint label) {
  return search->analysis->steps->pdata[label];
}

static bool may_branch(const Search *search) {
  return search->analysis->steps->len - search->n_generalizations <= search->settings->limit;
}

static bool is_over_step_limit(Search *search) {
  if (may_branch(search))
    return false;
  search->workspace.limits |= SL_LIMIT_STEPS;
  return true;
}

static void note_unrealized(Search *search, SlStep *step, const SlExploration *exploration) {
  step->n_unrealized = exploration->n_unrealized;
  step->unrealized = SL_COPY(sl_term_store_arena(search->workspace.store), exploration->unrealized,
                             step->n_unrealized);
}

static bool adds_nothing(const SlSkeleton *skeleton, const SlDraft *written) {
  if (skeleton->n_strands != written->skeleton.n_strands ||
      skeleton->n_leadsto > written->skeleton.n_leadsto ||
      memcmp(skeleton->strands, written->skeleton.strands,
             skeleton->n_strands * sizeof(SlStrand *)) != 0)
    return false;
  for (guint i = 0; i < skeleton->n_precedes; i++)
    if (!sl_order_reaches(&written->order, skeleton->precedes[i].from, skeleton->precedes[i].to))
      return false;
  return true;
}

static void plant_root(Search *search) {
  SlWorkspace *workspace = &search->workspace;
  SlDrafts *skeletons = &search->exploration.children;
  SlDraft *written = sl_draft_new(workspace, &workspace->problem->skeleton, NULL);
  sl_order_build(&written->order, &written->skeleton, &workspace->scratch);
  sl_skeletonize_viewpoint(workspace, skeletons);
  sl_close_all(workspace, skeletons, NULL);
  if (skeletons->length == 1 && adds_nothing(&skeletons->items[0]->skeleton, written)) {
    sl_tree_add_if_new(&search->tree, NULL, skeletons->items[0]);
    return;
  }
  sl_skeleton_find_origins(&written->skeleton, workspace->protocol->dialect);
  SlStep *root = sl_tree_add(&search->tree, NULL, written);
  sl_exploration_begin(workspace, written, &search->exploration);
  note_unrealized(search, root, &search->exploration);
  if (sl_workspace_should_stop(workspace))
    return;
  root->status = skeletons->length || workspace->limits ? SL_STEP_PRESKELETON : SL_STEP_IMPOSSIBLE;
  sl_tree_add_children(&search->tree, root, skeletons);
}

static void collapse(Search *search, SlStep *step) {
  if (step->status != SL_STEP_UNEXPLORED || step->skeleton.n_strands == 1 ||
      is_over_step_limit(search))
    return;
  SlDrafts *children = &search->exploration.children;
  children->length = 0;
  sl_collapse(&search->workspace, &step->skeleton, children);
  sl_close_all(&search->workspace, children, NULL);
  for (guint i = 0; i < children->length && !sl_workspace_should_stop(&search->workspace); i++)
    sl_tree_add_if_new(&search->tree, step, children->items[i]);
}

static void generalize(Search *search, SlStep *step, const SlExploration *exploration) {
  const SlDraft *draft = exploration->draft;
  search->workspace.limits |= exploration->limits;
  if (sl_workspace_should_stop(&search->workspace))
    return;
  if (!exploration->children.length) {
    sl_tree_add_shape(&search->tree, step, draft);
    return;
  }
  sl_tree_add_children(&search->tree, step, &exploration->children);
  const SlStep *child =
      step_at(search, step->n_repeats ? step->repeats[0] : search->analysis->steps->len - 1);
  /* Exponents can be written in many ways, so moves might go round in a circle and lose a shape. */
  const SlStep *end = child;
  while (end->generalized_to)
    end = end->generalized_to;
  if (end == step) {
    step->n_children = step->n_repeats = 0;
    sl_tree_add_shape(&search->tree, step, draft);
    return;
  }
  step->status = SL_STEP_GENERALIZED;
  step->generalized_to = child;
  search->n_generalizations += step->n_children - step->n_repeats;
}

static void settle_for(Search *search, SlStep *step, const SlDraft *draft) {
  sl_tree_add_shape(&search->tree, step, draft);
  search->workspace.stopped = true;
}

/* CPSA 4 calls such a skeleton a shape. CPSA 3 drops it, which must not pass for a proof. */
static void defer(Search *search, SlStep *step, const SlDraft *draft) {
  if (search->workspace.protocol->dialect == SL_DIALECT_CPSA4) {
    sl_tree_add_shape(&search->tree, step, draft);
    return;
  }
  step->status = SL_STEP_DEFERRED;
  search->workspace.limits |= SL_LIMIT_PRIORITY;
}

static const SlTest *keep_test(Search *search, SlTest test) {
  SlArena *arena = sl_term_store_arena(search->workspace.store);
  test.escape = SL_COPY(arena, test.escape, test.n_escape);
  test.ancestors = SL_COPY(arena, test.ancestors, test.n_ancestors);
  test.hidden = SL_COPY(arena, test.hidden, test.n_hidden);
  return SL_COPY(arena, &test, 1);
}

static void branch(Search *search, SlStep *step, const SlExploration *exploration) {
  SlWorkspace *workspace = &search->workspace;
  workspace->limits |= exploration->limits;
  if (sl_workspace_should_stop(workspace))
    return;
  step->test = keep_test(search, exploration->test);
  sl_tree_add_cuts(&search->tree, step, &exploration->cuts);
  if (!exploration->children.length) {
    step->status = SL_STEP_DEAD;
  } else if (step->skeleton.n_strands >= MIN(search->settings->bound, SL_MAX_STRANDS)) {
    workspace->limits |= SL_LIMIT_STRANDS;
  } else if (search->settings->depth && step->depth >= search->settings->depth) {
    step->status = SL_STEP_TOO_DEEP;
    workspace->limits |= SL_LIMIT_DEPTH;
  } else {
    step->status = SL_STEP_BRANCHED;
    sl_tree_add_children(&search->tree, step, &exploration->children);
  }
}

static void stop_satisfied(Search *search, SlStep *step, const SlDraft *draft) {
  if (step->n_unrealized)
    step->status = SL_STEP_SATISFIED;
  else
    sl_tree_add_shape(&search->tree, step, draft);
}

static const SlExploration *obtain_exploration(Search *search, const SlStep *step) {
  const SlExploration *ready =
      search->lookahead ? sl_lookahead_take(search->lookahead, step->label, may_branch(search))
                        : NULL;
  if (ready)
    return ready;
  sl_explore_step(&search->workspace, step, may_branch(search), &search->exploration);
  return &search->exploration;
}

/* Past the step limit, the skeletons that are already realized still become shapes. */
static void explore(Search *search, SlStep *step) {
  if (step->status != SL_STEP_UNEXPLORED)
    return;
  const SlExploration *exploration = obtain_exploration(search, step);
  note_unrealized(search, step, exploration);
  if (exploration->finding == SL_FOUND_RUN)
    settle_for(search, step, exploration->draft);
  else if (exploration->finding == SL_FOUND_SATISFIED)
    stop_satisfied(search, step, exploration->draft);
  else if (exploration->finding == SL_FOUND_REALIZED)
    generalize(search, step, exploration);
  else if (exploration->finding == SL_FOUND_NO_TEST)
    defer(search, step, exploration->draft);
  else if (!is_over_step_limit(search))
    branch(search, step, exploration);
  search->analysis->n_explored++;
}

static void report_progress(Search *search) {
  gint64 now = g_get_monotonic_time();
  if (now - search->last_report < PROGRESS_INTERVAL_US)
    return;
  search->last_report = now;
  search->analysis->seconds = (double)(now - search->started) / G_USEC_PER_SEC;
  search->progress(search->analysis, search->progress_data);
}

/* Visits the steps in order of label, those added on the way included. */
static void visit_steps(Search *search, void (*visit)(Search *, SlStep *)) {
  SlWorkspace *workspace = &search->workspace;
  for (guint label = 0; label < search->analysis->steps->len; label++) {
    if (sl_workspace_should_stop(workspace))
      return;
    SlArenaMark mark = sl_arena_mark(&workspace->scratch);
    visit(search, step_at(search, label));
    sl_arena_release(&workspace->scratch, mark);
    if (search->progress)
      report_progress(search);
  }
}

SlAnalysis *sl_analysis_new(SlModel *model, const SlProblem *problem,
                            const SlSearchOptions *options) {
  SlAnalysis *analysis = g_atomic_rc_box_new0(SlAnalysis);
  *analysis = (SlAnalysis){.model = sl_model_ref(model),
                           .problem = problem,
                           .options = *options,
                           .store = sl_term_store_fork(problem->store),
                           .steps = g_ptr_array_new(),
                           .shapes = g_ptr_array_new()};
  analysis->options.spare_threads = NULL; /* the count may not live as long */
  return analysis;
}

SlAnalysis *sl_analyze(SlModel *model, const SlProblem *problem, const SlSearchOptions *options,
                       const SlCancellation *cancellation, SlProgressFunc progress,
                       void *progress_data) {
  g_return_val_if_fail(problem->well_formed, NULL);
  SlAnalysis *analysis = sl_analysis_new(model, problem, options);
  Search search = {.analysis = analysis,
                   .settings = &analysis->options.settings,
                   .progress = progress,
                   .progress_data = progress_data};
  search.started = search.last_report = g_get_monotonic_time();
  sl_workspace_init(&search.workspace, analysis, cancellation);
  sl_tree_init(&search.tree, analysis, &search.workspace);

  search.workspace.reachable_heights = sl_find_reachable_heights(&search.workspace);
  plant_root(&search);
  if (options->aim == SL_SEEK_SHAPES)
    visit_steps(&search, collapse);
  if (options->spare_threads)
    search.lookahead = sl_lookahead_new(analysis, &search.workspace, options->spare_threads);
  visit_steps(&search, explore);
  g_clear_pointer(&search.lookahead, sl_lookahead_free);
  if (!options->settings.no_isomorphism_check)
    sl_tree_merge_mirrored_shapes(&search.tree);

  analysis->limits = search.workspace.limits;
  analysis->seconds = (double)(g_get_monotonic_time() - search.started) / G_USEC_PER_SEC;
  sl_exploration_clear(&search.exploration);
  sl_tree_clear(&search.tree);
  sl_workspace_clear(&search.workspace);
  return analysis;
}

SlAnalysis *sl_analysis_ref(SlAnalysis *analysis) {
  return g_atomic_rc_box_acquire(analysis);
}

static void clear_analysis(void *data) {
  SlAnalysis *analysis = data;
  g_ptr_array_unref(analysis->steps);
  g_ptr_array_unref(analysis->shapes);
  sl_term_store_unref(analysis->store);
  sl_model_unref(analysis->model);
}

void sl_analysis_unref(SlAnalysis *analysis) {
  g_atomic_rc_box_release_full(analysis, clear_analysis);
}
