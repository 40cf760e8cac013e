#include "core/search/exploration.h"

#include "core/search/cohorts/cohort.h"
#include "core/search/cohorts/test-choice.h"
#include "core/search/drafts/realization.h"
#include "core/search/shapes/generalization.h"

void sl_exploration_clear(SlExploration *exploration) {
  g_free(exploration->children.items);
  g_free(exploration->cuts.items);
}

void sl_exploration_begin(SlWorkspace *workspace, SlDraft *draft, SlExploration *exploration) {
  guint n_nodes = draft->order.first_node[draft->skeleton.n_strands];
  exploration->draft = draft;
  exploration->unrealized = SL_NEW(&workspace->scratch, SlNode, n_nodes);
  exploration->n_unrealized =
      sl_find_unrealized(workspace, draft, exploration->unrealized, n_nodes);
}

static bool satisfies_goals(SlWorkspace *workspace, const SlDraft *draft) {
  const SlProblem *problem = workspace->problem;
  SlEvaluator *evaluator = &workspace->evaluator;
  sl_evaluator_begin(evaluator, &draft->skeleton, &draft->order);
  for (guint i = 0; i < problem->n_goals; i++)
    if (sl_find_counterexample(evaluator, &problem->goals[i]))
      return false;
  return !evaluator->exhausted;
}

static SlFinding examine(SlWorkspace *workspace, SlExploration *exploration) {
  if (!exploration->n_unrealized && workspace->options->aim != SL_SEEK_SHAPES)
    return SL_FOUND_RUN;
  if (workspace->options->settings.goals_sat && workspace->problem->is_hypothesis &&
      satisfies_goals(workspace, exploration->draft))
    return SL_FOUND_SATISFIED;
  if (!exploration->n_unrealized)
    return SL_FOUND_REALIZED;
  return sl_choose_test(workspace, exploration->draft, exploration->unrealized,
                        exploration->n_unrealized, &exploration->test)
             ? SL_FOUND_TEST
             : SL_FOUND_NO_TEST;
}

void sl_explore_step(SlWorkspace *workspace, const SlStep *step, bool may_branch,
                     SlExploration *exploration) {
  SlDraft *draft = sl_draft_recall(workspace, step);
  exploration->children.length = exploration->cuts.length = 0;
  sl_exploration_begin(workspace, draft, exploration);
  exploration->finding = examine(workspace, exploration);
  if (exploration->finding == SL_FOUND_TEST && may_branch) {
    sl_cohort_compute(workspace, draft, &exploration->test, &exploration->children,
                      &exploration->cuts);
  } else if (exploration->finding == SL_FOUND_REALIZED &&
             !workspace->options->settings.no_isomorphism_check) {
    /* Fresh variables must not depend on the step that this workspace had before. */
    sl_workspace_reserve_variables(workspace, &draft->skeleton);
    SlDraft *general = sl_generalize(workspace, draft);
    if (general)
      SL_PUSH(exploration->children, general);
  }
}
