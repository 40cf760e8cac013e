/* Spare threads explore the steps that a search is about to reach. The search alone changes the
 * tree, in order of label, so its result is the same with any number of them. */
#pragma once

#include "core/search/exploration.h"

typedef struct SlLookahead SlLookahead;

/* `workspace` is the search's own. Threads are taken from `spare_threads` once there is work for
 * them, and given back at the end. */
SlLookahead *sl_lookahead_new(SlAnalysis *analysis, SlWorkspace *workspace, int *spare_threads);
void sl_lookahead_free(SlLookahead *lookahead);

/* The step's exploration, good until the next call; or NULL if the caller must explore it. Each
 * call must be for the label after the last. */
SlExploration *sl_lookahead_take(SlLookahead *lookahead, guint label, bool may_branch);
