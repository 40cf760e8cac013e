#include "core/search/cohorts/cohort.h"

#include "core/search/cohorts/augmentation.h"
#include "core/search/cohorts/envelope.h"
#include "core/search/cohorts/group-tests.h"
#include "core/search/drafts/homomorphism.h"
#include "core/search/drafts/normalize.h"
#include "core/search/drafts/realization.h"
#include "core/search/drafts/thinning.h"
#include "core/search/rules/closure.h"

static const SlTerm *key_of(const SlTerm *encryption_or_hash) {
  return encryption_or_hash->arguments[encryption_or_hash->arity - 1];
}

static bool is_received_within(const SlCohort *cohort, const SlEscapeSet *escape) {
  for (guint i = 0; i < cohort->ancestors.length; i++)
    if (sl_escape_set_has(
            escape, sl_bindings_resolve(&cohort->workspace->unifier, cohort->ancestors.terms[i])))
      return true;
  return false;
}

static bool lets_out(const SlCohort *cohort, const SlDraft *child, SlNode node,
                     const SlEscapeSet *escape) {
  const SlEvent *event = sl_skeleton_event(&child->skeleton, node);
  if (event->kind == SL_EVENT_SEND)
    return sl_escapes(escape, sl_envelope(cohort->workspace->store, event, NULL));
  if (event->kind != SL_EVENT_STOR)
    return false;
  for (guint i = 0; i < cohort->test->n_hidden; i++)
    if (sl_node_equal(sl_node_map(cohort->test->hidden[i], child->strand_map), node))
      return false;
  return sl_escapes(escape, event->out);
}

static bool is_sent_outside(const SlCohort *cohort, const SlDraft *child, SlNode node,
                            const SlEscapeSet *escape) {
  const guint8 *clock = sl_order_clock(&child->order, node);
  for (guint s = child->skeleton.n_strands; s-- > 0;) {
    const SlEvent *events = child->skeleton.strands[s]->events;
    for (guint position = clock[s]; position-- > 0;)
      if (events[position].out && lets_out(cohort, child, (SlNode){s, position}, escape))
        return true;
  }
  return false;
}

static bool has_key_leaked(const SlCohort *cohort, const SlDraft *child, SlNode node,
                           const SlEscapeSet *escape) {
  const SlKnowledge *knowledge = sl_knowledge_at(cohort->workspace, child, node);
  for (guint i = 0; i < cohort->test->n_escape; i++)
    if (sl_knowledge_derives(knowledge, key_of(escape->members[i])->inverse))
      return true;
  return sl_knowledge_derives(knowledge, escape->critical) ||
         (cohort->test->kind == SL_TEST_ENCRYPTION &&
          sl_knowledge_derives(knowledge, key_of(escape->critical)));
}

static bool has_new_targets(const SlCohort *cohort, const SlEscapeSet *escape) {
  SlWorkspace *workspace = cohort->workspace;
  SlTermList now = sl_escape_set_targets(workspace, escape);
  SlTermList before = {cohort->targets.length,
                       SL_NEW(&workspace->scratch, const SlTerm *, cohort->targets.length)};
  for (guint i = 0; i < before.length; i++)
    before.terms[i] = sl_bindings_resolve(&workspace->unifier, cohort->targets.terms[i]);
  for (guint i = 0; i < now.length; i++)
    if (!sl_term_list_has(before, now.terms[i]))
      return true;
  return false;
}

/* Such a move may explain only one factor, and is progress all the same. */
static bool is_arithmetic(const SlCohort *cohort, const SlMove *move) {
  return move->kind == SL_MOVE_ADDED_PRECURSOR || move->kind == SL_MOVE_ADDED_ABSENCE ||
         (move->kind == SL_MOVE_ADDED_LISTENER && cohort->test->critical->sort == SL_SORT_EXPT);
}

/* The test is solved when the critical term is now received inside the escape set, or is sent
 * outside it, or a key has leaked, or a mesg variable has something new to take out of it. */
static bool solves(const SlCohort *cohort, const SlDraft *child) {
  if (cohort->test->kind >= SL_TEST_STATE || is_arithmetic(cohort, &child->move))
    return true;
  SlEscapeSet escape = sl_escape_set_resolve(cohort->workspace, &cohort->escape);
  SlNode node = sl_node_map(cohort->test->node, child->strand_map);
  return is_received_within(cohort, &escape) || is_sent_outside(cohort, child, node, &escape) ||
         has_key_leaked(cohort, child, node, &escape) ||
         (cohort->workspace->protocol->has_mesg_variables && has_new_targets(cohort, &escape));
}

static void consider(SlDraft *draft, SlDefect defect, void *data) {
  SlCohort *cohort = data;
  if (defect.kind >= SL_DEFECT_STATE_SPLIT && cohort->workspace->options->keep_cuts &&
      solves(cohort, draft)) {
    draft->broken_axiom =
        defect.kind == SL_DEFECT_STATE_SPLIT ? SL_AXIOM_NO_SPLIT : SL_AXIOM_OBSERVER_ORDER;
    SL_PUSH(*cohort->cuts, draft);
  }
  if (defect.kind)
    return;
  draft = sl_thin(cohort->workspace, draft);
  if (solves(cohort, draft))
    SL_PUSH(*cohort->members, draft);
}

void sl_cohort_offer(SlCohort *cohort, SlDraft *draft, SlArenaMark mark) {
  guint size_before = sl_cohort_size(cohort);
  sl_draft_skeletonize(cohort->workspace, draft, consider, cohort);
  if (sl_cohort_size(cohort) == size_before)
    sl_arena_release(&cohort->workspace->scratch, mark);
}

/* Perhaps the critical term never left the escape set: what was received is a member. */
static void contract(SlCohort *cohort) {
  SlWorkspace *workspace = cohort->workspace;
  for (guint e = 0; e < cohort->escape.n_members; e++) {
    for (guint a = 0; a < cohort->ancestors.length; a++) {
      SL_FOREACH_SOLUTION (
          sl_unify(&workspace->unifier, cohort->ancestors.terms[a], cohort->escape.members[e])) {
        SlArenaMark mark = sl_arena_mark(&workspace->scratch);
        SlDraft *draft = sl_draft_new(workspace, &cohort->parent->skeleton, NULL);
        draft->move.kind = SL_MOVE_CONTRACTED;
        sl_draft_substitute(workspace, draft);
        SlNode stor = cohort->point
                          ? sl_point_node(sl_bindings_resolve(&workspace->unifier, cohort->point))
                          : SL_NO_NODE;
        if (sl_node_exists(stor))
          sl_draft_add_edge(draft, (SlEdge){stor, cohort->test->node}, true);
        sl_cohort_offer(cohort, draft, mark);
      }
    }
  }
}

void sl_cohort_listen(SlCohort *cohort, const SlRole *role, const SlTerm *term, SlMove move) {
  SlWorkspace *workspace = cohort->workspace;
  SlArenaMark mark = sl_arena_mark(&workspace->scratch);
  SlDraft *draft = sl_draft_new(workspace, &cohort->parent->skeleton, NULL);
  draft->move = move;
  guint listener = sl_draft_add_strand(draft, sl_workspace_strand(workspace, role, 2, &term));
  sl_draft_add_edge(draft, (SlEdge){{listener, 1}, cohort->test->node}, false);
  sl_cohort_offer(cohort, draft, mark);
}

/* Perhaps the adversary has a key that opens the escape set, or the one that makes the term. */
static void add_listeners(SlCohort *cohort) {
  const SlTest *test = cohort->test;
  SlTermList keys = {0, SL_NEW(&cohort->workspace->scratch, const SlTerm *, test->n_escape + 1)};
  if (test->kind == SL_TEST_ENCRYPTION)
    keys.terms[keys.length++] = key_of(test->critical);
  for (guint i = 0; i < test->n_escape; i++)
    if (!sl_term_list_has(keys, key_of(test->escape[i])->inverse))
      keys.terms[keys.length++] = key_of(test->escape[i])->inverse;
  /* To get a key, the adversary cannot first need that key. */
  const SlEvent *event = sl_skeleton_event(&cohort->parent->skeleton, test->node);
  for (guint i = 0; i < keys.length; i++)
    if (keys.terms[i] != event->in || event->place)
      sl_cohort_listen(cohort, cohort->workspace->protocol->listener, keys.terms[i],
                       (SlMove){.kind = SL_MOVE_ADDED_LISTENER, .term = keys.terms[i]});
}

/* Whether the step from the parent to `specific` factors through `general`. Each has at most one
 * strand that is not the image of a parent's; those must correspond. */
static bool is_instance_of(SlWorkspace *workspace, const SlDraft *specific,
                           const SlDraft *general) {
  guint strand_map[SL_MAX_STRANDS + 1];
  bool inherited[SL_MAX_STRANDS + 1] = {false};
  memset(strand_map, 0xff, sizeof strand_map);
  for (guint s = general->n_parent_strands; s-- > 0;) {
    strand_map[general->strand_map[s]] = specific->strand_map[s];
    inherited[specific->strand_map[s]] = true;
  }
  guint added = 0;
  while (added < specific->skeleton.n_strands && inherited[added])
    added++;
  for (guint s = 0; s < general->skeleton.n_strands; s++) {
    if (strand_map[s] != SL_NOWHERE)
      continue;
    if (added == specific->skeleton.n_strands)
      return false;
    strand_map[s] = added;
  }
  return sl_is_homomorphism(workspace, &general->skeleton, specific, strand_map);
}

/* Of members that are instances of each other, the last stays. */
static void keep_most_general(SlWorkspace *workspace, SlDrafts *members) {
  guint kept = 0;
  for (guint i = 0; i < members->length && !sl_workspace_should_stop(workspace); i++) {
    bool redundant = false;
    for (guint j = 0; j < members->length && !redundant; j++)
      redundant =
          (j < kept || j > i) && is_instance_of(workspace, members->items[i], members->items[j]);
    if (!redundant)
      members->items[kept++] = members->items[i];
  }
  members->length = kept;
}

static void drop_copies_of_parent(const SlCohort *cohort) {
  SlDrafts *members = cohort->members;
  guint kept = 0;
  for (guint i = 0; i < members->length; i++)
    if (members->items[i]->skeleton.n_strands != cohort->parent->skeleton.n_strands ||
        !sl_drafts_isomorphic(cohort->workspace, cohort->parent, members->items[i]))
      members->items[kept++] = members->items[i];
  members->length = kept;
}

static void add_envelopes(SlCohort *cohort) {
  SlWorkspace *workspace = cohort->workspace;
  const SlSkeleton *parent = &cohort->parent->skeleton;
  const SlTest *test = cohort->test;
  SlEscapeSet *escape = &cohort->escape;
  *escape = (SlEscapeSet){
      test->critical, test->n_escape,
      SL_COPY_WITH_ROOM(&workspace->scratch, test->escape, test->n_escape, test->n_hidden)};
  for (guint i = 0; i < test->n_hidden; i++)
    escape->members[escape->n_members++] =
        sl_envelope(workspace->store, sl_skeleton_event(parent, test->hidden[i]),
                    sl_point_of(workspace->store, test->hidden[i]));

  const SlEvent *event = sl_skeleton_event(parent, test->node);
  cohort->ancestors =
      (SlTermList){test->n_ancestors,
                   SL_COPY_WITH_ROOM(&workspace->scratch, test->ancestors, test->n_ancestors, 1)};
  if (event->kind == SL_EVENT_LOAD)
    cohort->point = sl_workspace_fresh_variable(workspace, SL_SORT_MESG);
  if (event->place)
    cohort->ancestors.terms[cohort->ancestors.length++] =
        sl_envelope(workspace->store, event, cohort->point);
}

void sl_cohort_compute(SlWorkspace *workspace, SlDraft *parent, const SlTest *test,
                       SlDrafts *members, SlDrafts *cuts) {
  SlCohort cohort = {workspace, parent, test, .members = members, .cuts = cuts};
  sl_workspace_reserve_variables(workspace, &parent->skeleton);
  if (test->kind >= SL_TEST_STATE) {
    sl_augment_with_producers(&cohort);
  } else {
    add_envelopes(&cohort);
    cohort.targets = sl_escape_set_targets(workspace, &cohort.escape);
    if (!sl_sort_is_of_group(test->critical->sort) || !sl_explain_by_arithmetic(&cohort)) {
      contract(&cohort);
      sl_augment_with_transformers(&cohort);
      add_listeners(&cohort);
    }
  }
  if (test->kind != SL_TEST_STATE)
    keep_most_general(workspace, members);
  sl_close_all(workspace, members, workspace->options->keep_cuts ? cuts : NULL);
  drop_copies_of_parent(&cohort);
}
