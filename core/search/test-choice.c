#include "core/search/test-choice.h"

#include "core/search/escape.h"
#include "core/search/realization.h"

static int priority_of(const SlProblem *problem, const SlSkeleton *skeleton, SlNode node) {
  for (guint i = 0; i < problem->n_priorities; i++)
    if (sl_node_equal(sl_node_map(problem->priorities[i].node, skeleton->viewpoint), node))
      return problem->priorities[i].priority;
  return skeleton->strands[node.strand]->role->priorities[node.position];
}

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
  *reception->test = (SlTest){kind,         reception->test->node, critical,   set.n_members,
                              route.length, set.members,           route.terms};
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

bool sl_choose_test(SlWorkspace *workspace, const SlDraft *draft, const SlNode *unrealized,
                    guint n_unrealized, SlTest *test) {
  const SlSkeleton *skeleton = &draft->skeleton;
  const SlSettings *settings = &workspace->options->settings;
  SlNode node = SL_NO_NODE;
  int highest = 0;
  for (guint i = 0; i < n_unrealized; i++) {
    int priority = priority_of(workspace->problem, skeleton, unrealized[i]);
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

  const SlEvent *event = sl_skeleton_event(skeleton, node);
  *test = (SlTest){.kind = SL_TEST_STATE, .node = node, .critical = event->in};
  if (sl_event_is_state(event))
    return true;

  Reception reception = {workspace, sl_knowledge_at(workspace, draft, node), event->in, test};
  if ((settings->check_nonces && find_nonce(&reception, skeleton)) ||
      find_encryption(&reception, event->in) || find_nonce(&reception, skeleton))
    return true;
  /* A message that cannot be derived always has a critical term. */
  g_return_val_if_reached(false);
}
