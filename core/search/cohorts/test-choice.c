#include "core/search/cohorts/test-choice.h"

#include "core/search/cohorts/escape.h"
#include "core/search/drafts/realization.h"

/* Of two nodes of equal priority, whether the one with the higher numbers is taken first. */
static bool later_goes_first(const SlSettings *settings, const SlSkeleton *skeleton, SlNode earlier,
                             SlNode later) {
  if (earlier.strand != later.strand)
    return !settings->try_old_strands;
  return settings->reverse_nodes != skeleton->strands[later.strand]->role->reverse_search;
}

typedef struct {
  SlWorkspace *workspace;
  const SlKnowledge *knowledge;
  const SlTerm *message;
  SlTest *test;
} Reception;

static bool try_critical(const Reception *reception, const SlTerm *critical, SlTestKind kind) {
  const SlKnowledge *knowledge = reception->knowledge;
  if (sl_knowledge_derives(knowledge, critical))
    return false;
  SlEscapeSet set = {
      critical, 0,
      SL_NEW(&reception->workspace->scratch, const SlTerm *, knowledge->sealed.length)};
  for (guint i = 0; i < knowledge->sealed.length; i++) {
    const SlTerm *sealed = knowledge->known.members.items[knowledge->sealed.items[i]];
    if (sl_term_carries(sealed, critical))
      set.members[set.n_members++] = sealed;
  }
  if (!sl_escapes(&set, reception->message))
    return false;
  SlTermList route = sl_escape_route(reception->workspace, &set, reception->message);
  *reception->test = (SlTest){kind,         reception->test->node, critical,    set.n_members,
                              route.length, set.members,           route.terms, .n_hidden = 0};
  return true;
}

/* A hash counts as an encryption of nothing, under what is hashed. */
static bool find_encryption(const Reception *reception, const SlTerm *term) {
  if ((term->kind == SL_TERM_ENCRYPTION || term->kind == SL_TERM_HASH) &&
      !sl_knowledge_derives(reception->knowledge, term->arguments[term->arity - 1]) &&
      try_critical(reception, term, SL_TEST_ENCRYPTION))
    return true;
  for (guint i = 0; i < sl_term_carried_arity(term); i++)
    if (find_encryption(reception, term->arguments[i]))
      return true;
  return false;
}

/* CPSA 3 takes nonces sort by sort, and CPSA 4 by the kind of assumption; both the oldest first. */
static bool find_nonce(const Reception *reception, const SlSkeleton *skeleton) {
  bool by_sort = reception->workspace->protocol->dialect == SL_DIALECT_CPSA3;
  for (guint round = 1; round < SL_N_SORTS; round++) {
    for (guint i = skeleton->n_assumptions; i-- > 0;) {
      const SlAssumption *assumption = &skeleton->assumptions[i];
      if (sl_assumption_protects(assumption) &&
          (by_sort ? assumption->term->sort : assumption->kind) == round &&
          sl_term_carries(reception->message, assumption->term) &&
          try_critical(reception, assumption->term, SL_TEST_NONCE))
        return true;
    }
  }
  return false;
}

static bool find_group_term(const Reception *reception, const SlTerm *term) {
  if (sl_sort_is_of_group(term->sort))
    return try_critical(reception, term, SL_TEST_NONCE);
  for (guint i = 0; i < sl_term_carried_arity(term); i++)
    if (find_group_term(reception, term->arguments[i]))
      return true;
  return false;
}

static void find_hidden(SlWorkspace *workspace, const SlDraft *draft, SlTest *test) {
  const SlSkeleton *skeleton = &draft->skeleton;
  const guint8 *clock = sl_order_clock(&draft->order, test->node);
  SlNode *hidden =
      SL_NEW(&workspace->scratch, SlNode, draft->order.first_node[skeleton->n_strands]);
  for (guint s = 0; s < skeleton->n_strands; s++) {
    for (SlNode node = {s, 0}; node.position < clock[s]; node.position++) {
      const SlEvent *event = sl_skeleton_event(skeleton, node);
      if (event->place && event->out && sl_term_carries(event->out, test->critical) &&
          !sl_skeleton_is_public(skeleton, event))
        hidden[test->n_hidden++] = node;
    }
  }
  test->hidden = hidden;
}

/* CPSA drops a skeleton where a rule would lengthen a strand, so no model is tuned for what lies
 * below one, and the rule may go on adding strands. States come first there, since they
 * branch little: a chain of them that has been begun, or else the oldest. */
static SlNode find_urgent_state(const SlSkeleton *skeleton, const SlNode *unrealized, guint count) {
  for (guint v = 0; v < count; v++) {
    SlNode node = unrealized[v];
    for (guint i = 0; i < skeleton->n_leadsto; i++)
      if (sl_event_is_state(sl_skeleton_event(skeleton, node)) &&
          skeleton->leadsto[i].from.strand == node.strand)
        return node;
  }
  for (guint v = 0; v < count; v++)
    if (sl_event_is_state(sl_skeleton_event(skeleton, unrealized[v])))
      return unrealized[v];
  return SL_NO_NODE;
}

bool sl_choose_test(SlWorkspace *workspace, const SlDraft *draft, const SlNode *unrealized,
                    guint n_unrealized, SlTest *test) {
  const SlSkeleton *skeleton = &draft->skeleton;
  const SlSettings *settings = &workspace->options->settings;
  SlNode node = SL_NO_NODE;
  int highest = 0;
  for (guint i = 0; i < n_unrealized; i++) {
    int priority = sl_problem_priority(workspace->problem, skeleton, unrealized[i]);
    if (workspace->options->aim != SL_SEEK_SHAPES)
      priority = MAX(priority, 1);
    if (priority > highest || (priority == highest && highest > 0 &&
                               later_goes_first(settings, skeleton, node, unrealized[i]))) {
      node = unrealized[i];
      highest = priority;
    }
  }
  if (!sl_node_exists(node))
    return false;
  SlNode state =
      draft->lengthened ? find_urgent_state(skeleton, unrealized, n_unrealized) : SL_NO_NODE;
  if (sl_node_exists(state) && sl_problem_priority(workspace->problem, skeleton, state) >= highest)
    node = state;

  /* Until a precursor is explained, the node that it serves may look unexplained too. */
  for (guint i = 0; i < n_unrealized; i++)
    if (skeleton->strands[unrealized[i].strand]->role->is_precursor)
      node = unrealized[i];

  const SlEvent *event = sl_skeleton_event(skeleton, node);
  *test = (SlTest){.kind = SL_TEST_STATE, .node = node, .critical = event->in};
  if (!sl_event_is_state(event))
    test->kind = SL_TEST_CHANNEL;
  if (sl_event_is_on_device(event) || sl_skeleton_is_authentic(skeleton, event))
    return true;

  Reception reception = {workspace, sl_knowledge_at(workspace, draft, node), event->in, test};
  if ((settings->check_nonces && find_nonce(&reception, skeleton)) ||
      find_encryption(&reception, event->in) || find_nonce(&reception, skeleton) ||
      find_group_term(&reception, event->in)) {
    find_hidden(workspace, draft, test);
    return true;
  }
  /* A message that cannot be derived always has a critical term. */
  g_return_val_if_reached(false);
}
