/* Spells out, strand by strand, how the adversary makes each message that is received. */
#pragma once

#include "core/model/bundle.h"

/* A recv, or a load that no ⇝ serves. */
bool sl_needs_message(const SlSkeleton *skeleton, SlNode node);
/* Sets the bundle's graph to a realized skeleton, which is in the bundle's store, together with the
 * adversary's strands and every →. */
void sl_add_adversary(SlBundle *bundle, const SlSkeleton *regular);
