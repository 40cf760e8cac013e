/* A homomorphism from one skeleton to another is a map on strands and a substitution that together
 * keep events, order, ⇝, assumptions and origins. Every execution of the second skeleton is then
 * one of the first. The targets here are normalized drafts. */
#pragma once

#include "core/search/drafts/draft.h"

bool sl_is_homomorphism(SlWorkspace *workspace, const SlSkeleton *from, const SlDraft *to,
                        const guint *strand_map);

/* These two look for a strand map that is one to one and keeps the point of view in place. */
bool sl_embeds(SlWorkspace *workspace, const SlSkeleton *from, const SlDraft *to);
/* `colors` are those of the fingerprint of `from`. */
bool sl_isomorphic(SlWorkspace *workspace, const SlSkeleton *from, const guint64 *colors,
                   SlDraft *to);
bool sl_drafts_isomorphic(SlWorkspace *workspace, SlDraft *from, SlDraft *to);

/* Finds an isomorphism that may move the point of view, and fills in its strand map. */
bool sl_find_symmetry(SlWorkspace *workspace, const SlSkeleton *from, const SlDraft *to,
                      guint *strand_map);
