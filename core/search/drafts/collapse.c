#include "core/search/drafts/collapse.h"

#include "core/search/drafts/normalize.h"

typedef struct {
  SlWorkspace *workspace;
  SlDrafts *results;
  bool keeps_origins_apart;
} Collapse;

static void merge(Collapse *collapse, const SlDraft *draft, guint first, guint second);

/* Two nodes that must be one can be, if their strands are. */
static void accept_or_mend(SlDraft *draft, SlDefect defect, void *data) {
  Collapse *collapse = data;
  bool may_merge = defect.kind != SL_DEFECT_TWO_ORIGINS || !collapse->keeps_origins_apart;
  if (!defect.kind)
    SL_PUSH(*collapse->results, draft);
  else if (may_merge && sl_node_exists(defect.first) &&
           defect.first.position == defect.second.position)
    merge(collapse, draft, defect.second.strand, defect.first.strand);
}

static void merge(Collapse *collapse, const SlDraft *draft, guint first, guint second) {
  SlWorkspace *workspace = collapse->workspace;
  const SlStrand *one = draft->skeleton.strands[first], *other = draft->skeleton.strands[second];
  if (workspace->protocol->n_rules && sl_merge_loses_role(one, other))
    return;
  SL_FOREACH_SOLUTION (sl_trace_unify(&workspace->unifier, one->events, other->events,
                                      MIN(one->height, other->height))) {
    SlDraft *merged = sl_draft_copy(workspace, draft);
    sl_draft_substitute(workspace, merged);
    sl_draft_merge(workspace, merged, first, second);
    sl_draft_skeletonize(workspace, merged, accept_or_mend, collapse);
  }
}

static void accept_unmended(SlDraft *draft, SlDefect defect, void *data) {
  if (!defect.kind)
    accept_or_mend(draft, defect, data);
}

void sl_hull(SlWorkspace *workspace, SlDraft *draft, bool may_merge, SlDrafts *results) {
  sl_draft_skeletonize(workspace, draft, may_merge ? accept_or_mend : accept_unmended,
                       &(Collapse){workspace, results, false});
}

/* CPSA 3 takes two strands that each make a fresh value to be different runs. But a goal's strand
 * variables may have one value. */
void sl_skeletonize_viewpoint(SlWorkspace *workspace, SlDrafts *results) {
  bool apart =
      workspace->protocol->dialect == SL_DIALECT_CPSA3 && !sl_problem_has_goals(workspace->problem);
  SlDraft *draft = sl_draft_new(workspace, &workspace->problem->skeleton, NULL);
  sl_workspace_reserve_variables(workspace, &draft->skeleton);
  sl_draft_skeletonize(workspace, draft, accept_or_mend, &(Collapse){workspace, results, apart});
}

void sl_collapse(SlWorkspace *workspace, const SlSkeleton *skeleton, SlDrafts *results) {
  SlDraft *draft = sl_draft_new(workspace, skeleton, NULL);
  sl_workspace_reserve_variables(workspace, skeleton);
  for (guint later = 0; later < skeleton->n_strands; later++) {
    for (guint earlier = 0; earlier < later && !sl_workspace_should_stop(workspace); earlier++) {
      draft->move = (SlMove){.kind = SL_MOVE_COLLAPSED, .strand = later, .other = earlier};
      merge(&(Collapse){workspace, results, false}, draft, later, earlier);
    }
  }
}
