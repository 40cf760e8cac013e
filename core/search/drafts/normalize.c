#include "core/search/drafts/normalize.h"

#include "core/search/drafts/absence.h"

static SlDefect defect_of(SlDefectKind kind) {
  return (SlDefect){kind, SL_NO_NODE, SL_NO_NODE};
}

static SlDefect set_origin(SlAssumption *assumption, SlNode origin) {
  if (sl_node_exists(assumption->origin) && !sl_node_equal(assumption->origin, origin))
    return (SlDefect){SL_DEFECT_TWO_ORIGINS, assumption->origin, origin};
  assumption->origin = origin;
  return defect_of(SL_DEFECT_NONE);
}

static SlDefect merge_repeated_assumptions(SlSkeleton *skeleton) {
  SlAssumption *assumptions = skeleton->assumptions;
  guint count = 0;
  guint64 terms_met = 0;
  for (guint i = 0; i < skeleton->n_assumptions; i++) {
    guint earlier = terms_met & sl_term_bit(assumptions[i].term) ? 0 : count;
    terms_met |= sl_term_bit(assumptions[i].term);
    while (earlier < count && !sl_assumption_same(&assumptions[earlier], &assumptions[i]))
      earlier++;
    if (earlier == count) {
      assumptions[count++] = assumptions[i];
    } else if (sl_node_exists(assumptions[i].origin)) {
      SlDefect defect = set_origin(&assumptions[earlier], assumptions[i].origin);
      if (defect.kind)
        return defect;
    }
  }
  skeleton->n_assumptions = count;
  return defect_of(SL_DEFECT_NONE);
}

static SlDefect merge_repeated_state_edges(SlSkeleton *skeleton) {
  SlEdge *edges = skeleton->leadsto;
  guint count = 0;
  for (guint i = 0; i < skeleton->n_leadsto; i++) {
    guint earlier = 0;
    while (earlier < count && !sl_node_equal(edges[earlier].to, edges[i].to))
      earlier++;
    if (earlier == count)
      edges[count++] = edges[i];
    else if (!sl_node_equal(edges[earlier].from, edges[i].from))
      return (SlDefect){SL_DEFECT_TWO_SOURCES, edges[earlier].from, edges[i].from};
  }
  skeleton->n_leadsto = count;
  return defect_of(SL_DEFECT_NONE);
}

/* A secret may sit in a state, which is not on the network. */
static bool keeps_secrets(const SlSkeleton *skeleton) {
  for (guint i = 0; i < skeleton->n_assumptions; i++)
    for (guint s = 0; skeleton->assumptions[i].kind == SL_NON_ORIG && s < skeleton->n_strands; s++)
      if (sl_strand_has_message_carrying(skeleton->strands[s], skeleton->assumptions[i].term))
        return false;
  return true;
}

/* A fresh value has one origin, which comes before every other strand's first use of it. */
static SlDefect respect_freshness(SlDraft *draft, SlAssumption *fresh, SlUse use) {
  const SlSkeleton *skeleton = &draft->skeleton;
  SlNode gains[SL_MAX_STRANDS + 1];
  guint n_gains = 0;
  for (guint s = 0; s < skeleton->n_strands; s++) {
    SlFirstUse first = sl_strand_first_use(skeleton->strands[s], fresh->term, use);
    if (first.outgoing) {
      SlDefect defect = set_origin(fresh, (SlNode){s, first.position});
      if (defect.kind)
        return defect;
    } else if (fresh->origin.strand == s) {
      return defect_of(SL_DEFECT_ASSUMPTION);
    } else if (first.position != SL_NOWHERE) {
      if (fresh->term->sort == SL_SORT_RNDX && use != SL_USE_CARRIED)
        first.position = sl_find_certain_gain(skeleton->strands[s], fresh->term);
      if (first.position != SL_NOWHERE)
        gains[n_gains++] = (SlNode){s, first.position};
    }
  }
  for (guint i = 0; i < n_gains && sl_node_exists(fresh->origin); i++)
    if (!sl_order_add(&draft->order, (SlEdge){fresh->origin, gains[i]}))
      return defect_of(SL_DEFECT_CYCLE);
  return defect_of(SL_DEFECT_NONE);
}

/* Only the strand that generates a value can be the first to send it. CPSA 3 asks this only of a
 * value that is also uniquely originating. */
static bool is_sent_by_generator(const SlSkeleton *skeleton, const SlAssumption *generated,
                                 SlDialect dialect) {
  guint generator = generated->origin.strand;
  if (dialect == SL_DIALECT_CPSA3) {
    for (guint i = 0; i < skeleton->n_assumptions; i++) {
      const SlAssumption *other = &skeleton->assumptions[i];
      if (other->kind == SL_UNIQ_ORIG && other->term == generated->term &&
          sl_node_exists(other->origin))
        return other->origin.strand == generator;
    }
    return true;
  }
  for (guint s = 0; s < skeleton->n_strands; s++)
    if (s != generator &&
        (sl_strand_first_use(skeleton->strands[s], generated->term, SL_USE_CARRIED).outgoing ||
         sl_strand_first_use(skeleton->strands[s], generated->term->inverse, SL_USE_CARRIED)
             .outgoing))
      return false;
  return true;
}

static SlDefect respect_all_freshness(SlDraft *draft, SlDialect dialect) {
  SlSkeleton *skeleton = &draft->skeleton;
  for (guint i = 0; i < skeleton->n_assumptions; i++) {
    SlAssumption *assumption = &skeleton->assumptions[i];
    if (!sl_assumption_is_freshness(assumption))
      continue;
    SlDefect defect =
        respect_freshness(draft, assumption, sl_freshness_use(assumption->kind, dialect));
    if (defect.kind)
      return defect;
  }
  for (guint i = 0; i < skeleton->n_assumptions; i++) {
    const SlAssumption *assumption = &skeleton->assumptions[i];
    if (assumption->kind == SL_UNIQ_GEN && sl_node_exists(assumption->origin) &&
        !is_sent_by_generator(skeleton, assumption, dialect))
      return defect_of(SL_DEFECT_ASSUMPTION);
  }
  return defect_of(SL_DEFECT_NONE);
}

/* Both axioms are about two ⇝ from one node, one of them to a transition. It is the node that
 * counts, not its state: two devices may hold equal states. */
static SlDefect respect_axiom(SlDraft *draft, SlAxioms axiom) {
  const SlSkeleton *skeleton = &draft->skeleton;
  SlEventKind rival_kind = axiom == SL_AXIOM_NO_SPLIT ? SL_EVENT_TRAN : SL_EVENT_OBSV;
  for (guint i = 0; i < skeleton->n_leadsto; i++) {
    SlEdge consumed = skeleton->leadsto[i];
    if (sl_skeleton_event(skeleton, consumed.to)->kind != SL_EVENT_TRAN)
      continue;
    for (guint j = 0; j < skeleton->n_leadsto; j++) {
      SlEdge rival = skeleton->leadsto[j];
      if (j == i || !sl_node_equal(rival.from, consumed.from) ||
          sl_skeleton_event(skeleton, rival.to)->kind != rival_kind)
        continue;
      if (axiom == SL_AXIOM_NO_SPLIT)
        return (SlDefect){SL_DEFECT_STATE_SPLIT, consumed.to, rival.to};
      if (!sl_order_add(&draft->order, (SlEdge){rival.to, consumed.to}))
        return defect_of(SL_DEFECT_OBSERVER_CYCLE);
    }
  }
  return defect_of(SL_DEFECT_NONE);
}

SlDefect sl_draft_normalize(SlWorkspace *workspace, SlDraft *draft) {
  SlSkeleton *skeleton = &draft->skeleton;
  SlAxioms axioms = workspace->options->axioms;
  draft->fingerprint = NULL;

  SlDefect defect = merge_repeated_assumptions(skeleton);
  if (!defect.kind)
    defect = merge_repeated_state_edges(skeleton);
  if (defect.kind)
    return defect;
  if (!keeps_secrets(skeleton) ||
      sl_assumptions_find_contradiction(skeleton->assumptions, skeleton->n_assumptions))
    return defect_of(SL_DEFECT_ASSUMPTION);
  if (!sl_order_build(&draft->order, skeleton, &workspace->scratch))
    return defect_of(SL_DEFECT_CYCLE);

  defect = respect_all_freshness(draft, workspace->protocol->dialect);
  if (!defect.kind && axioms & SL_AXIOM_NO_SPLIT)
    defect = respect_axiom(draft, SL_AXIOM_NO_SPLIT);
  if (!defect.kind && axioms & SL_AXIOM_OBSERVER_ORDER)
    defect = respect_axiom(draft, SL_AXIOM_OBSERVER_ORDER);
  if (!defect.kind)
    skeleton->precedes = sl_order_reduce(&draft->order, &workspace->scratch, &skeleton->n_precedes);
  return defect;
}

typedef struct {
  SlWorkspace *workspace;
  const SlDraft *draft;
  SlDraftSink sink;
  void *data;
} Repair;

static void skeletonize_instance(void *data) {
  const Repair *repair = data;
  SlDraft *instance = sl_draft_copy(repair->workspace, repair->draft);
  sl_draft_substitute(repair->workspace, instance);
  sl_draft_skeletonize(repair->workspace, instance, repair->sink, repair->data);
}

void sl_draft_skeletonize(SlWorkspace *workspace, SlDraft *draft, SlDraftSink sink, void *data) {
  if (sl_workspace_should_stop(workspace))
    return;
  const SlSkeleton *skeleton = &draft->skeleton;
  Repair repair = {workspace, draft, sink, data};
  const SlTerm *left, *right;
  if (sl_assumptions_find_equation(skeleton->assumptions, skeleton->n_assumptions, &left, &right)) {
    SL_FOREACH_SOLUTION (sl_unify(&workspace->unifier, left, right))
      skeletonize_instance(&repair);
    return;
  }
  const SlTerm *unwanted =
      workspace->has_exponents ? sl_find_unwanted_exponent(workspace, skeleton) : NULL;
  if (unwanted)
    sl_cancel_exponent(workspace, skeleton, unwanted, skeletonize_instance, &repair);
  else
    sink(draft, sl_draft_normalize(workspace, draft), data);
}
