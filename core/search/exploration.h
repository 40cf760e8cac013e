/* The work on one step that depends on its skeleton alone, and so may be done by any thread. */
#pragma once

#include "core/search/drafts/draft.h"

typedef enum {
  SL_FOUND_RUN,       /* it is realized, and the aim asks no more */
  SL_FOUND_SATISFIED, /* it satisfies the goals, and the settings ask no more */
  SL_FOUND_REALIZED,  /* the one child, if any, is more general */
  SL_FOUND_NO_TEST,   /* all that is unexplained has priority 0 */
  SL_FOUND_TEST,      /* the children are its cohort */
} SlFinding;

/* A zeroed one is ready for use. It owns its two vectors; the rest is in scratch memory. */
typedef struct {
  SlFinding finding;
  SlDraft *draft;
  guint n_unrealized;
  SlNode *unrealized;
  SlTest test;
  SlDrafts children, cuts;
  guint limits; /* met on the way, in a workspace other than the search's own */
} SlExploration;

void sl_exploration_clear(SlExploration *exploration);
/* Without `may_branch`, a test gets no cohort. */
void sl_explore_step(SlWorkspace *workspace, const SlStep *step, bool may_branch,
                     SlExploration *exploration);
/* Fills in only the draft and its unrealized nodes. */
void sl_exploration_begin(SlWorkspace *workspace, SlDraft *draft, SlExploration *exploration);
