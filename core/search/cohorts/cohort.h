/* A cohort: skeletons that between them cover every way to explain one test. */
#pragma once

#include "core/search/cohorts/escape.h"
#include "core/search/drafts/draft.h"

typedef struct {
  SlWorkspace *workspace;
  SlDraft *parent;
  const SlTest *test;
  SlEscapeSet escape;   /* the test's, then the envelopes of its hidden nodes */
  SlTermList ancestors; /* the test's, then the envelope of its node if that has a place */
  const SlTerm *point;  /* in that envelope */
  SlTermList targets;
  SlDrafts *members, *cuts;
} SlCohort;

/* Fills `members`, with normalized drafts and, if the options ask, `cuts` with those that only
 * an axiom rules out. Both must start empty. */
void sl_cohort_compute(SlWorkspace *workspace, SlDraft *parent, const SlTest *test,
                       SlDrafts *members, SlDrafts *cuts);

/* Skeletonizes a draft made under the current unifier, and keeps what makes progress on the test.
 * If nothing does, the scratch memory from `mark` on is released. */
void sl_cohort_offer(SlCohort *cohort, SlDraft *draft, SlArenaMark mark);

/* Offers the parent with a listener, of either kind, that hears the term before the test. */
void sl_cohort_listen(SlCohort *cohort, const SlRole *role, const SlTerm *term, SlMove move);

/* How many drafts in scratch memory are being kept. */
static inline guint sl_cohort_size(const SlCohort *cohort) {
  return cohort->members->length + cohort->cuts->length;
}
