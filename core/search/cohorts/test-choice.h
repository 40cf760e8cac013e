/* Picks the unexplained event to branch on. Any would do for completeness; the order is CPSA's, so
 * that a model's priorities and herald options, tuned to make its search end, work here too. */
#pragma once

#include "core/search/drafts/draft.h"

/* Returns false if every unrealized node has a priority below 1. The test's arrays are scratch. */
bool sl_choose_test(SlWorkspace *workspace, const SlDraft *draft, const SlNode *unrealized,
                    guint n_unrealized, SlTest *test);
