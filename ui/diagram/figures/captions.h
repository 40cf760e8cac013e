/* The heading of each strand: its role, whom it takes part with, and where it disagrees with the
 * point of view. */
#pragma once

#include "ui/diagram/figures/labeller.h"
#include "ui/diagram/picture.h"

/* Both sides of every disagreement. */
void sl_collect_disagreements(const SlSkeleton *graph, SlTermSet *values);

SlText sl_caption_strand(SlLabeller *labeller, const SlPicture *picture, guint strand);
