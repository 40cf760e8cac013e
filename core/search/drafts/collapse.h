/* The skeletons that a search starts from. Strands of the point of view may be one and the same
 * run, and nothing later in the search merges them. */
#pragma once

#include "core/search/drafts/draft.h"

/* Whether making one strand of the two, as sl_draft_merge() does, would leave a listener where
 * there was a run of a role. Rules would then overlook that run. */
static inline bool sl_merge_loses_role(const SlStrand *first, const SlStrand *second) {
  bool first_stays = first->height > second->height;
  return sl_role_is_listener((first_stays ? first : second)->role) &&
         !sl_role_is_listener((first_stays ? second : first)->role);
}

/* The draft as a skeleton, with the strands merged that have to be, if they may: none if it is
 * impossible. */
void sl_hull(SlWorkspace *workspace, SlDraft *draft, bool may_merge, SlDrafts *results);
/* The point of view as a skeleton, with the strands merged that have to be: none if it is
 * impossible. */
void sl_skeletonize_viewpoint(SlWorkspace *workspace, SlDrafts *results);
/* Each way to merge two strands. */
void sl_collapse(SlWorkspace *workspace, const SlSkeleton *skeleton, SlDrafts *results);
