/* Thinning: if deleting some strands gives the same skeleton, up to isomorphism, as deleting as
 * many like ones, then one of the two groups adds nothing to the search. */
#pragma once

#include "core/search/drafts/draft.h"

/* Returns the normalized draft itself, or a thinner one with the same move. In its strand map, a
 * deleted strand goes to its counterpart. */
SlDraft *sl_thin(SlWorkspace *workspace, SlDraft *draft);
