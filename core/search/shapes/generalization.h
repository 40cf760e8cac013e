/* Generalization: a realized skeleton is a shape only if nothing can be taken from it. */
#pragma once

#include "core/search/drafts/draft.h"

/* A realized skeleton one move more general, with the same point of view; or NULL. */
SlDraft *sl_generalize(SlWorkspace *workspace, const SlDraft *realized);
