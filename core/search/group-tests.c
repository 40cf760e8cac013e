#include "core/search/group-tests.h"

#include "core/search/realization.h"
#include "core/terms/group.h"

/* The adversary raised some b to some w. Taking all its exponentiations as one, b is the generator
 * or came out of a regular message: it is the precursor, and needs no precursor of its own. */
static void add_precursor(SlCohort *cohort) {
  SlWorkspace *workspace = cohort->workspace;
  SlTermStore *store = workspace->store;
  const SlTerm *power = sl_workspace_fresh_variable(workspace, SL_SORT_EXPT);
  const SlTerm *precursor = sl_term_exp(store, cohort->test->critical, sl_term_rec(store, power));
  sl_cohort_listen(cohort, workspace->protocol->precursor, sl_term_cat(store, precursor, power),
                   (SlMove){.kind = SL_MOVE_ADDED_PRECURSOR, .term = cohort->test->critical});
}

static void try_as_generator(SlCohort *cohort) {
  SlWorkspace *workspace = cohort->workspace;
  SL_FOREACH_SOLUTION (
      sl_unify(&workspace->unifier, cohort->test->critical, sl_term_gen(workspace->store))) {
    SlArenaMark mark = sl_arena_mark(&workspace->scratch);
    SlDraft *draft = sl_draft_new(workspace, &cohort->parent->skeleton, NULL);
    draft->move.kind = SL_MOVE_CONTRACTED;
    sl_draft_substitute(workspace, draft);
    sl_cohort_offer(cohort, draft, mark);
  }
}

/* Of a secret factor: either it cancels, or the adversary has learnt it. */
static void split_on_factor(SlCohort *cohort) {
  SlWorkspace *workspace = cohort->workspace;
  const SlTest *test = cohort->test;
  const SlKnowledge *knowledge = sl_knowledge_at(workspace, cohort->parent, test->node);
  SlFactor secret = {0};
  SL_FOREACH_FACTOR (secret, test->critical)
    if (!sl_knowledge_derives(knowledge, secret.variable))
      break;

  SlArenaMark mark = sl_arena_mark(&workspace->scratch);
  SlDraft *draft = sl_draft_new(workspace, &cohort->parent->skeleton, NULL);
  draft->move = (SlMove){.kind = SL_MOVE_ADDED_ABSENCE, .term = secret.variable};
  sl_draft_reserve(workspace, draft, (SlRoom){.assumptions = 1});
  draft->skeleton.assumptions[draft->skeleton.n_assumptions++] =
      (SlAssumption){SL_ABSENT, NULL, secret.variable, test->critical, SL_NO_NODE};
  sl_cohort_offer(cohort, draft, mark);

  sl_cohort_listen(cohort, workspace->protocol->listener, secret.variable,
                   (SlMove){.kind = SL_MOVE_ADDED_LISTENER, .term = secret.variable});
}

bool sl_explain_by_arithmetic(SlCohort *cohort) {
  const SlTest *test = cohort->test;
  bool has_products = cohort->workspace->disclosures.of_products;
  if (has_products)
    cohort->workspace->limits |= SL_LIMIT_EXPONENTS;
  if (test->critical->sort == SL_SORT_RNDX)
    return false;
  if (test->critical->sort == SL_SORT_EXPT) {
    split_on_factor(cohort);
  } else if (cohort->parent->skeleton.strands[test->node.strand]->role->is_precursor) {
    try_as_generator(cohort);
    return false;
  } else {
    add_precursor(cohort);
  }
  /* What is received in the open, the adversary has. */
  return !cohort->ancestors.length && !has_products;
}
