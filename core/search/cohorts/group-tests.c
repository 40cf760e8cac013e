#include "core/search/cohorts/group-tests.h"

#include "core/search/drafts/realization.h"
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

static void add_absence(SlCohort *cohort, const SlTerm *factor) {
  SlWorkspace *workspace = cohort->workspace;
  SlArenaMark mark = sl_arena_mark(&workspace->scratch);
  SlDraft *draft = sl_draft_new(workspace, &cohort->parent->skeleton, NULL);
  draft->move = (SlMove){.kind = SL_MOVE_ADDED_ABSENCE, .term = factor};
  sl_draft_reserve(workspace, draft, (SlRoom){.assumptions = 1});
  draft->skeleton.assumptions[draft->skeleton.n_assumptions++] =
      (SlAssumption){SL_ABSENT, NULL, factor, cohort->test->critical, SL_NO_NODE};
  sl_cohort_offer(cohort, draft, mark);
}

/* Of a secret factor: either it cancels, or the adversary has learnt it. */
static void split_on_factor(SlCohort *cohort) {
  SlWorkspace *workspace = cohort->workspace;
  const SlKnowledge *knowledge = sl_knowledge_at(workspace, cohort->parent, cohort->test->node);
  SlFactor secret = {0};
  SL_FOREACH_FACTOR (secret, cohort->test->critical)
    if (!sl_knowledge_derives(knowledge, secret.variable))
      break;
  add_absence(cohort, secret.variable);
  sl_cohort_listen(cohort, workspace->protocol->listener, secret.variable,
                   (SlMove){.kind = SL_MOVE_ADDED_LISTENER, .term = secret.variable});
}

/* An adversary that has x can start from g as well as from gˣ, and that precursor is tried too. So
 * where gˣ is the precursor, x can be taken to cancel from the power. Returns x if the test is
 * about such a power, and x is a secret factor of it; else NULL. */
static const SlTerm *find_needless_factor(const SlCohort *cohort) {
  const SlTest *test = cohort->test;
  const SlStrand *strand = cohort->parent->skeleton.strands[test->node.strand];
  if (!strand->role->is_precursor || test->critical != strand->arguments[0]->arguments[1])
    return NULL;
  const SlTerm *precursor = strand->arguments[0]->arguments[0], *rest = precursor;
  SlFactor sole, other;
  if (sl_term_root(precursor)->kind == SL_TERM_VARIABLE || !sl_next_factor(&rest, &sole) ||
      sl_next_factor(&rest, &other) || !sl_term_mentions(test->critical, sole.variable))
    return NULL;
  const SlKnowledge *knowledge = sl_knowledge_at(cohort->workspace, cohort->parent, test->node);
  return sl_knowledge_derives(knowledge, sole.variable) ? NULL : sole.variable;
}

bool sl_explain_by_arithmetic(SlCohort *cohort) {
  const SlTest *test = cohort->test;
  bool has_products = cohort->workspace->disclosures.of_products;
  if (has_products)
    cohort->workspace->limits |= SL_LIMIT_EXPONENTS;
  const SlTerm *needless = has_products ? NULL : find_needless_factor(cohort);
  if (needless) {
    add_absence(cohort, needless);
    return true;
  }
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
