/* Enrich-by-need: breadth first from the point of view, branch on an unexplained event until none
 * is left, then take away what was not needed. */
#include "core/search/analysis.h"

#include "core/search/closure.h"
#include "core/search/collapse.h"
#include "core/search/generalization.h"
#include "core/search/reachability.h"
#include "core/search/realization.h"
#include "core/search/test-choice.h"
#include "core/search/tree.h"

#define PROGRESS_INTERVAL_US 50000

typedef struct {
  SlAnalysis *analysis;
  const SlSettings *settings;
  SlWorkspace workspace;
  SlTree tree;
  SlDrafts children, cuts;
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

static bool is_over_step_limit(Search *search) {
  if (search->analysis->steps->len - search->n_generalizations <= search->settings->limit)
    return false;
  search->workspace.limits |= SL_LIMIT_STEPS;
  return true;
}

static void note_unrealized(Search *search, SlStep *step, const SlDraft *draft) {
  SlWorkspace *workspace = &search->workspace;
  guint n_nodes = draft->order.first_node[draft->skeleton.n_strands];
  SlNode *nodes = SL_NEW(&workspace->scratch, SlNode, n_nodes);
  step->n_unrealized = sl_find_unrealized(workspace, draft, nodes, n_nodes);
  step->unrealized = SL_COPY(sl_term_store_arena(workspace->store), nodes, step->n_unrealized);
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
  SlDrafts *skeletons = &search->children;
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
  note_unrealized(search, root, written);
  if (sl_workspace_should_stop(workspace))
    return;
  root->status = skeletons->length || workspace->limits ? SL_STEP_PRESKELETON : SL_STEP_IMPOSSIBLE;
  sl_tree_add_children(&search->tree, root, skeletons);
}

static void collapse(Search *search, SlStep *step) {
  if (step->status != SL_STEP_UNEXPLORED || step->skeleton.n_strands == 1 ||
      is_over_step_limit(search))
    return;
  sl_collapse(&search->workspace, &step->skeleton, &search->children);
  sl_close_all(&search->workspace, &search->children, NULL);
  for (guint i = 0; i < search->children.length && !sl_workspace_should_stop(&search->workspace);
       i++)
    sl_tree_add_if_new(&search->tree, step, search->children.items[i]);
}

static void generalize(Search *search, SlStep *step, const SlDraft *draft) {
  SlDraft *general =
      search->settings->no_isomorphism_check ? NULL : sl_generalize(&search->workspace, draft);
  if (sl_workspace_should_stop(&search->workspace))
    return;
  if (!general) {
    sl_tree_add_shape(&search->tree, step, draft);
    return;
  }
  SL_PUSH(search->children, general);
  sl_tree_add_children(&search->tree, step, &search->children);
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

static void branch(Search *search, SlStep *step, SlDraft *draft, const SlTest *test) {
  SlWorkspace *workspace = &search->workspace;
  sl_cohort_compute(workspace, draft, test, &search->children, &search->cuts);
  if (sl_workspace_should_stop(workspace))
    return;
  step->test = keep_test(search, *test);
  sl_tree_add_cuts(&search->tree, step, &search->cuts);
  if (!search->children.length) {
    step->status = SL_STEP_DEAD;
  } else if (step->skeleton.n_strands >= MIN(search->settings->bound, SL_MAX_STRANDS)) {
    workspace->limits |= SL_LIMIT_STRANDS;
  } else if (search->settings->depth && step->depth >= search->settings->depth) {
    step->status = SL_STEP_TOO_DEEP;
    workspace->limits |= SL_LIMIT_DEPTH;
  } else {
    step->status = SL_STEP_BRANCHED;
    sl_tree_add_children(&search->tree, step, &search->children);
  }
}

static bool satisfies_goals(Search *search, const SlDraft *draft) {
  const SlProblem *problem = search->analysis->problem;
  SlEvaluator *evaluator = &search->workspace.evaluator;
  sl_evaluator_begin(evaluator, &draft->skeleton, &draft->order);
  for (guint i = 0; i < problem->n_goals; i++)
    if (sl_find_counterexample(evaluator, &problem->goals[i]))
      return false;
  return problem->n_goals && !evaluator->exhausted;
}

static void stop_satisfied(Search *search, SlStep *step, const SlDraft *draft) {
  if (step->n_unrealized)
    step->status = SL_STEP_SATISFIED;
  else
    sl_tree_add_shape(&search->tree, step, draft);
}

/* Past the step limit, the skeletons that are already realized still become shapes. */
static void explore(Search *search, SlStep *step) {
  if (step->status != SL_STEP_UNEXPLORED)
    return;
  SlDraft *draft = sl_tree_recall(&search->tree, step);
  note_unrealized(search, step, draft);
  SlTest test;
  if (!step->n_unrealized && search->analysis->options.aim != SL_SEEK_SHAPES)
    settle_for(search, step, draft);
  else if (search->settings->goals_sat && satisfies_goals(search, draft))
    stop_satisfied(search, step, draft);
  else if (!step->n_unrealized)
    generalize(search, step, draft);
  else if (!sl_choose_test(&search->workspace, draft, step->unrealized, step->n_unrealized, &test))
    defer(search, step, draft);
  else if (!is_over_step_limit(search))
    branch(search, step, draft, &test);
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
    search->children.length = search->cuts.length = 0;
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
  return analysis;
}

SlAnalysis *sl_analyze(SlModel *model, const SlProblem *problem, const SlSearchOptions *options,
                       GCancellable *cancellable, SlProgressFunc progress, void *progress_data) {
  g_return_val_if_fail(problem->well_formed, NULL);
  SlAnalysis *analysis = sl_analysis_new(model, problem, options);
  Search search = {.analysis = analysis,
                   .settings = &analysis->options.settings,
                   .progress = progress,
                   .progress_data = progress_data};
  search.started = search.last_report = g_get_monotonic_time();
  sl_workspace_init(&search.workspace, analysis, cancellable);
  sl_tree_init(&search.tree, analysis, &search.workspace);

  search.workspace.reachable_heights = sl_find_reachable_heights(&search.workspace);
  plant_root(&search);
  if (options->aim == SL_SEEK_SHAPES)
    visit_steps(&search, collapse);
  visit_steps(&search, explore);
  if (!options->settings.no_isomorphism_check)
    sl_tree_merge_mirrored_shapes(&search.tree);

  analysis->limits = search.workspace.limits;
  analysis->seconds = (double)(g_get_monotonic_time() - search.started) / G_USEC_PER_SEC;
  g_free(search.children.items);
  g_free(search.cuts.items);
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
