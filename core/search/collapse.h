/* The skeletons that a search starts from. Strands of the point of view may be one and the same
 * run, and nothing later in the search merges them. */
#pragma once

#include "core/search/cohort.h"

/* The draft as a skeleton, with the strands merged that have to be: none if it is impossible. */
void sl_hull(SlWorkspace *workspace, SlDraft *draft, SlDrafts *results);
/* The point of view as a skeleton, with the strands merged that have to be: none if it is
 * impossible. */
void sl_skeletonize_viewpoint(SlWorkspace *workspace, SlDrafts *results);
/* Each way to merge two strands. */
void sl_collapse(SlWorkspace *workspace, const SlSkeleton *skeleton, SlDrafts *results);
