#include "core/search/shapes/generalization.h"

#include "core/search/drafts/homomorphism.h"
#include "core/search/drafts/normalize.h"
#include "core/search/drafts/realization.h"
#include "core/search/rules/closure.h"
#include "core/search/shapes/restatement.h"
#include "core/search/shapes/separation.h"

#define MOST_OCCURRENCES_TO_SPLIT 10

static bool rename_if_loose(const SlTerm *variable, void *data) {
  SlWorkspace *workspace = data;
  if (!sl_bindings_value(&workspace->matcher, variable))
    sl_bindings_bind(&workspace->matcher, variable,
                     sl_workspace_fresh_variable(workspace, variable->sort));
  return true;
}

/* Leaves only the assumptions of the point of view and those that the strands inherit. Returns
 * false if the strands are no longer an instance of the point of view. */
static bool assume_only_what_is_required(SlWorkspace *workspace, SlSkeleton *skeleton) {
  const SlSkeleton *view = &workspace->problem->skeleton;
  skeleton->assumptions = SL_COPY(&workspace->scratch, view->assumptions, view->n_assumptions);
  skeleton->n_assumptions = view->n_assumptions;

  SlBindings *images = &workspace->matcher;
  SlBindingsMark mark = sl_bindings_mark(images);
  if (!sl_problem_match(workspace->problem, skeleton, images))
    return false;
  sl_workspace_reserve_variables(workspace, skeleton);
  for (guint i = 0; i < view->n_assumptions; i++) {
    SlAssumption *assumption = &skeleton->assumptions[i];
    sl_term_all_variables(assumption->term, rename_if_loose, workspace);
    assumption->term = sl_bindings_instantiate(images, assumption->term);
    if (assumption->other) {
      sl_term_all_variables(assumption->other, rename_if_loose, workspace);
      assumption->other = sl_bindings_instantiate(images, assumption->other);
    }
    if (sl_node_exists(assumption->origin))
      assumption->origin = sl_node_map(assumption->origin, skeleton->viewpoint);
  }
  sl_bindings_undo(images, mark);
  sl_skeleton_renumber_facts(skeleton, workspace->store, skeleton->viewpoint);
  sl_skeleton_inherit_all(skeleton, &workspace->scratch);
  return true;
}

typedef struct {
  SlWorkspace *workspace;
  SlCeiling realized;
} Bounds;

static bool lies_between(SlDraft *candidate, void *data) {
  const Bounds *bounds = data;
  SlWorkspace *workspace = bounds->workspace;
  return sl_is_realized(workspace, candidate) &&
         sl_is_homomorphism(workspace, &workspace->problem->skeleton, candidate,
                            candidate->skeleton.viewpoint) &&
         sl_is_homomorphism(workspace, &candidate->skeleton, bounds->realized.draft,
                            bounds->realized.strand_map);
}

/* Rules may put back all that a move took away, and a fact may only have been renamed. */
static bool lies_strictly_between(SlDraft *candidate, void *data) {
  const Bounds *bounds = data;
  const SlSkeleton *realized = &bounds->realized.draft->skeleton;
  guint n_left = 0;
  for (guint s = 0; s < realized->n_strands; s++)
    n_left += candidate->strand_map[s] != SL_NOWHERE;
  return n_left == candidate->skeleton.n_strands && lies_between(candidate, data) &&
         (n_left < realized->n_strands ||
          !sl_is_homomorphism(bounds->workspace, realized, candidate, candidate->strand_map));
}

/* The normalized candidate, closed under the rules, if that is realized and lies between the point
 * of view and `realized`; else NULL. */
static SlDraft *admit(SlWorkspace *workspace, SlDraft *candidate, const SlDraft *realized) {
  guint back[SL_MAX_STRANDS + 1];
  for (guint s = 0; s < candidate->n_parent_strands; s++)
    if (candidate->strand_map[s] != SL_NOWHERE)
      back[candidate->strand_map[s]] = s;
  Bounds bounds = {workspace, {realized, back}};
  if (sl_protocol_has_rules(workspace->protocol) || candidate->move.kind == SL_MOVE_FORGOT)
    return sl_close_under(workspace, candidate, &bounds.realized, lies_strictly_between, &bounds);
  return lies_between(candidate, &bounds) ? candidate : NULL;
}

/* What rules once concluded goes with the move, and comes back only if it still follows. */
static bool prepare(SlWorkspace *workspace, SlDraft *candidate) {
  return !sl_workspace_should_stop(workspace) &&
         (!sl_protocol_has_rules(workspace->protocol) ||
          assume_only_what_is_required(workspace, &candidate->skeleton)) &&
         !sl_draft_normalize(workspace, candidate).kind;
}

/* A quick way to turn most candidates down: would the reception at `node` lose its explanation if
 * the strand of `cut` were heard only up to there? */
static bool is_missed_by(SlWorkspace *workspace, const SlDraft *realized, SlNode cut, SlNode node) {
  const SlEvent *event = sl_skeleton_event(&realized->skeleton, node);
  if (event->kind != SL_EVENT_RECV || event->place)
    return false;
  guint8 clock[SL_MAX_STRANDS + 1];
  memcpy(clock, sl_order_clock(&realized->order, node), realized->skeleton.n_strands);
  clock[cut.strand] = (guint8)MIN(clock[cut.strand], cut.position);
  sl_knowledge_forget(&workspace->knowledge);
  sl_knowledge_hear(&workspace->knowledge, clock);
  return !sl_knowledge_derives(&workspace->knowledge, event->in);
}

static bool is_cut_off(SlNode node, SlNode cut) {
  return node.strand == cut.strand && node.position >= cut.position;
}

static bool is_needed(SlWorkspace *workspace, const SlDraft *realized, SlNode cut) {
  const SlSkeleton *skeleton = &realized->skeleton, *view = &workspace->problem->skeleton;
  for (guint i = 0; i < skeleton->n_viewpoint; i++)
    if (skeleton->viewpoint[i] == cut.strand && cut.position < view->strands[i]->height)
      return true;
  for (guint i = 0; i < skeleton->n_leadsto; i++) {
    SlEdge edge = skeleton->leadsto[i];
    if (is_cut_off(edge.from, cut) && !is_cut_off(edge.to, cut) &&
        !workspace->protocol->has_locations &&
        !sl_term_is_mesg_variable(sl_skeleton_event(skeleton, edge.to)->in))
      return true;
  }
  sl_knowledge_begin(&workspace->knowledge, skeleton, cut);
  for (guint i = 0; i < skeleton->n_precedes; i++)
    if (is_cut_off(skeleton->precedes[i].from, cut) &&
        is_missed_by(workspace, realized, cut, skeleton->precedes[i].to))
      return true;
  return false;
}

static SlDraft *try_restriction(SlWorkspace *workspace, const SlDraft *realized, SlMove move) {
  SlArenaMark mark = sl_arena_mark(&workspace->scratch);
  bool weakens = move.kind == SL_MOVE_WEAKENED;
  guint *heights = sl_draft_heights(workspace, realized);
  if (!weakens)
    heights[move.edge.from.strand] = move.edge.from.position;
  SlDraft *candidate = sl_draft_restrict(workspace, realized, heights, weakens ? &move.edge : NULL);
  candidate->move = move;
  SlDraft *general = NULL;
  /* Freshness or an axiom may put a dropped edge straight back. */
  if (prepare(workspace, candidate) &&
      !(weakens && sl_order_reaches(&candidate->order, move.edge.from, move.edge.to)))
    general = admit(workspace, candidate, realized);
  if (!general)
    sl_arena_release(&workspace->scratch, mark);
  return general;
}

static SlDraft *delete_nodes(SlWorkspace *workspace, const SlDraft *realized) {
  const SlSkeleton *skeleton = &realized->skeleton;
  SlDraft *candidate = NULL;
  for (guint s = 0; s < skeleton->n_strands && !candidate; s++)
    for (SlNode cut = {s, 0}; cut.position < skeleton->strands[s]->height && !candidate;
         cut.position++)
      if (!sl_workspace_should_stop(workspace) && !is_needed(workspace, realized, cut))
        candidate = try_restriction(workspace, realized,
                                    (SlMove){.kind = SL_MOVE_DELETED, .edge.from = cut});
  return candidate;
}

static SlDraft *weaken_order(SlWorkspace *workspace, const SlDraft *realized) {
  const SlSkeleton *skeleton = &realized->skeleton;
  SlDraft *candidate = NULL;
  for (guint i = 0; i < skeleton->n_precedes && !candidate; i++) {
    SlEdge edge = skeleton->precedes[i];
    if (sl_edges_contain(skeleton->leadsto, skeleton->n_leadsto, edge) ||
        sl_workspace_should_stop(workspace))
      continue;
    sl_knowledge_begin(&workspace->knowledge, skeleton, SL_NO_NODE);
    if (!is_missed_by(workspace, realized, edge.from, edge.to))
      candidate =
          try_restriction(workspace, realized, (SlMove){.kind = SL_MOVE_WEAKENED, .edge = edge});
  }
  return candidate;
}

/* Unlike a pre-state, a load needs no ⇝ if the adversary can supply its value. */
static SlDraft *unlink_loads(SlWorkspace *workspace, const SlDraft *realized) {
  SlDraft *general = NULL;
  for (guint i = 0;
       workspace->protocol->has_locations && i < realized->skeleton.n_leadsto && !general; i++) {
    SlDraft *candidate = sl_draft_new(workspace, &realized->skeleton, NULL);
    SlSkeleton *skeleton = &candidate->skeleton;
    candidate->move = (SlMove){.kind = SL_MOVE_WEAKENED, .edge = skeleton->leadsto[i]};
    skeleton->leadsto[i] = skeleton->leadsto[--skeleton->n_leadsto];
    if (prepare(workspace, candidate))
      general = admit(workspace, candidate, realized);
  }
  return general;
}

static const SlTerm *find_forgotten(const SlSkeleton *before, const SlSkeleton *after) {
  for (guint i = 0; i < before->n_assumptions; i++) {
    guint j = 0;
    while (j < after->n_assumptions &&
           !sl_assumption_same(&before->assumptions[i], &after->assumptions[j]))
      j++;
    if (j == after->n_assumptions)
      return before->assumptions[i].term;
  }
  return NULL;
}

static SlDraft *forget_assumptions(SlWorkspace *workspace, const SlDraft *realized) {
  SlDraft *candidate = sl_draft_new(workspace, &realized->skeleton, NULL);
  assume_only_what_is_required(workspace, &candidate->skeleton);
  candidate->move = (SlMove){.kind = SL_MOVE_FORGOT,
                             .term = find_forgotten(&realized->skeleton, &candidate->skeleton)};
  return candidate->move.term && !sl_draft_normalize(workspace, candidate).kind
             ? admit(workspace, candidate, realized)
             : NULL;
}

static void keep_first(SlDraft *draft, SlDefect defect, void *data) {
  SlDraft **first = data;
  if (!defect.kind && !*first)
    *first = draft;
}

static bool passes_equal_states(const SlSkeleton *skeleton) {
  for (guint i = 0; i < skeleton->n_leadsto; i++) {
    const SlEvent *from = sl_skeleton_event(skeleton, skeleton->leadsto[i].from);
    const SlEvent *to = sl_skeleton_event(skeleton, skeleton->leadsto[i].to);
    if (from->out != to->in || from->place != to->place)
      return false;
  }
  return true;
}

static SlDraft *try_separation(SlWorkspace *workspace, const SlDraft *realized, SlDraft *loose) {
  SlDraft *candidate = NULL;
  if (loose && passes_equal_states(&loose->skeleton) &&
      assume_only_what_is_required(workspace, &loose->skeleton))
    sl_draft_skeletonize(workspace, loose, keep_first, &candidate);
  candidate = candidate ? admit(workspace, candidate, realized) : NULL;
  if (!candidate)
    return NULL;
  /* Equations may have joined again all that was separated. */
  candidate->move.term = sl_find_separated(workspace, &realized->skeleton, &candidate->skeleton);
  return candidate->move.term ? candidate : NULL;
}

static SlDraft *separate_variables(SlWorkspace *workspace, const SlDraft *realized) {
  return try_separation(workspace, realized, sl_separate(workspace, realized));
}

static SlDraft *separate_coincidences(SlWorkspace *workspace, const SlDraft *realized) {
  const SlSkeleton *skeleton = &realized->skeleton;
  for (guint i = 0; i < skeleton->n_assumptions; i++) {
    const SlAssumption *fresh = &skeleton->assumptions[i];
    guint count = sl_node_exists(fresh->origin) ? sl_count_coincidences(skeleton, fresh) : 0;
    /* A set of occurrences and its complement give the same split. */
    guint n_splits = count ? 1U << MIN(count - 1, MOST_OCCURRENCES_TO_SPLIT) : 0;
    for (guint split = 1; split < n_splits && !sl_workspace_should_stop(workspace); split++) {
      SlArenaMark mark = sl_arena_mark(&workspace->scratch);
      SlDraft *candidate = try_separation(
          workspace, realized,
          sl_split_variable(workspace, skeleton, sl_term_as_renaming(fresh->term), split));
      if (candidate)
        return candidate;
      sl_arena_release(&workspace->scratch, mark);
    }
  }
  return NULL;
}

SlDraft *sl_generalize(SlWorkspace *workspace, const SlDraft *realized) {
  static SlDraft *(*const methods[])(SlWorkspace *, const SlDraft *) = {
      delete_nodes,       forget_assumptions,    unlink_loads, weaken_order,
      separate_variables, separate_coincidences, sl_restate};
  SlDraft *general = NULL;
  for (guint i = 0; i < G_N_ELEMENTS(methods) && !general; i++)
    general = methods[i](workspace, realized);
  return general;
}
