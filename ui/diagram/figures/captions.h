/* The heading of each strand: its role, whom it takes part with, and where it disagrees with the
 * point of view. */
#pragma once

#include "ui/diagram/figures/labeller.h"
#include "ui/diagram/picture.h"

/* The value that the point of view gives to the same parameter, if that differs; else NULL. */
const SlTerm *sl_find_disagreement(const SlSkeleton *graph, guint strand, guint parameter);
/* Both sides of every disagreement. */
void sl_collect_disagreements(const SlSkeleton *graph, SlTermSet *values);

SlText sl_caption_strand(SlLabeller *labeller, const SlPicture *picture, guint strand);
