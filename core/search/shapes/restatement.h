/* Unification leaves exponents such as xww′ where xw would say as much. */
#pragma once

#include "core/search/drafts/draft.h"

/* The same realized skeleton after a change of one variable that makes it shorter and leaves it
 * realized, or NULL. */
SlDraft *sl_restate(SlWorkspace *workspace, const SlDraft *realized);
